// Keeps the cursor at its token through a format of many edits.
//
// VS Code makes one edit out of a thousand or more, which sends the cursor to its end. The
// server cannot help that by sending fewer, since VS Code splits a formatter's edits again.

import {
  type ProviderResult,
  Range,
  type TextDocument,
  type TextEdit,
  type TextEditor,
  TextEditorRevealType,
  window,
} from "vscode";

/** This many stay below the thousand, though VS Code may make a few of each. */
const MOST_EDITS = 200;

/** Hands a few edits on to VS Code, and applies many itself. */
export async function keepingCursor(
  document: TextDocument,
  request: ProviderResult<TextEdit[]>,
): Promise<TextEdit[]> {
  const { version } = document;
  const edits = (await request) ?? [];
  const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (candidate) => candidate?.document === document,
  );
  if (!editor || edits.length <= MOST_EDITS || document.version !== version) return edits;
  // The change reaches VS Code just before the answer, and so is in the text that it saves. To
  // wait here would let VS Code cancel this request for that change, and the save with it.
  void apply(editor, edits);
  return [];
}

/** Joins the edits into a few runs, none of which spans a cursor, and applies those at once. */
async function apply(editor: TextEditor, edits: TextEdit[]): Promise<void> {
  const cursors = editor.selections.flatMap(({ start, end }) => [start, end]);
  const spansCursor = (range: Range): boolean => cursors.some((cursor) => range.contains(cursor));
  const runs: { range: Range; texts: string[] }[] = [];
  for (const { range, newText } of edits) {
    const run = runs.at(-1);
    if (
      run &&
      run.texts.length < edits.length / MOST_EDITS &&
      !spansCursor(run.range.union(range))
    ) {
      run.texts.push(editor.document.getText(new Range(run.range.end, range.start)) + newText);
      run.range = run.range.union(range);
    } else {
      runs.push({ range, texts: [newText] });
    }
  }
  await editor.edit((builder) => {
    for (const { range, texts } of runs) {
      // `replace` would select the new text if the cursor touched it.
      builder.insert(range.start, texts.join(""));
      builder.delete(range);
    }
  });
  editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
}
