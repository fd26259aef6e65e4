import { after, before, test } from "node:test";
import { Editor } from "./editor";
import type { Setup } from "./installation";

/** One editor for a file's tests, since it is slow to start. Each test begins with nothing open. */
export function editorTests(setup: Setup): (name: string, steps: (editor: Editor) => Promise<void>) => void {
  let launching: Promise<Editor>;
  before(async () => {
    await (launching = Editor.launch(setup));
  });
  after(async () => (await launching).close());

  return (name, steps) => {
    test(name, async () => {
      const editor = await launching;
      try {
        await editor.reset();
        await steps(editor);
      } catch (error) {
        await editor.keepScreenshot(name);
        throw error;
      }
    });
  };
}
