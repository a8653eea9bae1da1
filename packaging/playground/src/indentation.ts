// Indents as you type, to the column that plfmt gives. It runs on the page's own
// thread, since the next key must find the cursor in its place.

import { insertNewline } from "@codemirror/commands";
import { indentOnInput, indentService } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";
import { type Command, keymap } from "@codemirror/view";
import * as plfmt from "../generated/plfmt.js";
import wasm from "../generated/plfmt_bg.wasm";
import { LONGEST_SOURCE } from "./messages.ts";

/** Typed first on a line, these have a column of their own. */
const OUTDENTED = /^\s*(?:[;|)\]}]|\*?->)$/;

/** `values` gives those of the keys, in their order, or none until plfmt is known to run. */
export function indentation(values: () => number[]): Extension {
  function ask<T>(state: EditorState, question: (values: Uint32Array) => T): T | undefined {
    if (values().length === 0 || state.doc.length > LONGEST_SOURCE) return undefined;
    try {
      plfmt.initSync({ module: wasm });
      return question(Uint32Array.from(values()));
    } catch {
      // The other pane reports the failure. It leaves the module's memory in no known state.
      plfmt.__wbg_reset_state();
      return undefined;
    }
  }

  /** CodeMirror's own Enter would add blanks to quoted text, and drop those after the cursor. */
  const breakQuotedText: Command = (view) => {
    const before = `${view.state.sliceDoc(0, view.state.selection.main.from)}\n`;
    const isQuoted = ask(view.state, (values) => plfmt.isQuoted(before, values));
    return isQuoted === true && insertNewline(view);
  };

  return [
    keymap.of([{ key: "Enter", run: breakQuotedText, shift: breakQuotedText }]),
    indentService.of((context, position) => {
      const { state, simulatedBreak } = context;
      // On Enter, CodeMirror asks before it breaks the line.
      const isNewLine = simulatedBreak === position;
      const start = isNewLine ? position : state.doc.lineAt(position).from;
      const before = state.sliceDoc(0, start) + (isNewLine ? "\n" : "");
      const line = context.textAfterPos(start);
      return ask(state, (values) => plfmt.indentation(before, line, values)) ?? null;
    }),
    indentOnInput(),
    EditorState.languageData.of(() => [{ indentOnInput: OUTDENTED }]),
  ];
}
