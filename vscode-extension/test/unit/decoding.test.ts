import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeLike } from "../../src/comparing/decoding";

const KOLN = "name: Köln";
const LEGACY = Buffer.from(KOLN, "latin1");

test("a version that was saved in another encoding reads the same", () => {
  const wide = Buffer.from(`\ufeff${KOLN}`, "utf16le");
  for (const bytes of [Buffer.from(KOLN), Buffer.from(`\ufeff${KOLN}`), wide, Buffer.from(wide).swap16(), LEGACY]) {
    assert.equal(decodeLike(KOLN, bytes), KOLN);
    assert.equal(decodeLike("name: Bonn", bytes), KOLN);
  }
  assert.equal(decodeLike("5 €", Buffer.from("5 \x80", "latin1")), "5 €");
});

test("what the editor misreads is misread alike", () => {
  assert.equal(decodeLike("name: K\ufffdln", LEGACY), "name: K\ufffdln");
  assert.equal(decodeLike("name: KÃ¶ln", Buffer.from(KOLN), "name: KÃ¶ln"), "name: KÃ¶ln");
});

test("the editor's encoding is used only where it fits", () => {
  assert.equal(decodeLike("Łódź", Buffer.from("\xa3\xf3d\x9f", "latin1"), "Łódź"), "Łódź");
  assert.equal(decodeLike(KOLN, Buffer.from(KOLN), "name: KÃ¶ln"), KOLN);
});
