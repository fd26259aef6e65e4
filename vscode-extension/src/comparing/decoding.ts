const NOT_ASCII = /[^\0-\x7f]/gu;

/** By the rules of the command line. */
function decodeAlone(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Unless it streams, some versions of Node read this encoding as Latin-1.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/**
 * Reads another version of an open text, so that a name does not seem changed only by how it was decoded.
 * `asEdited` is the bytes in the open text's encoding, which may be wrong for both or right for only one.
 */
export function decodeLike(open: string, bytes: Uint8Array, asEdited = new TextDecoder().decode(bytes)): string {
  const known = new Set(open.match(NOT_ASCII));
  const strangers = (text: string) => (text.match(NOT_ASCII) ?? []).filter((each) => !known.has(each)).length;
  const alone = decodeAlone(bytes);
  return asEdited !== alone && !asEdited.includes("\0") && strangers(asEdited) < strangers(alone) ? asEdited : alone;
}
