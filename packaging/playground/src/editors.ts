// The two CodeMirror views: the code as typed, and the result.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField, Text } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { changedLines } from "./changes.ts";
import { prolog } from "./prolog.ts";

function view(parent: HTMLElement, label: string, doc: string, more: Extension): EditorView {
  const extensions = [
    more,
    lineNumbers(),
    prolog,
    syntaxHighlighting(classHighlighter),
    // plfmt counts a tab so, and code that mixes tabs and spaces relies on it.
    EditorState.tabSize.of(8),
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
  return new EditorView({ parent, doc, extensions });
}

export function sourceEditor(
  parent: HTMLElement,
  doc: string,
  more: Extension,
  onEdit: () => void,
): EditorView {
  return view(parent, "Your code", doc, [
    more,
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    bracketMatching(),
    lintGutter(),
    EditorView.lineWrapping,
    placeholder("Type or paste Prolog here"),
    EditorView.updateListener.of((update) => {
      if (update.docChanged) onEdit();
    }),
  ]);
}

/** One step of undo brings the old code back. */
export function replaceCode(editor: EditorView, insert: string): void {
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert },
    selection: { anchor: 0 },
    scrollIntoView: true,
    annotations: isolateHistory.of("full"),
  });
}

const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects }) => effects.find((effect) => effect.is(setMarks))?.value ?? old,
  provide: (field) => EditorView.decorations.from(field),
});
const moved = Decoration.line({ class: "moved" });

/** CodeMirror would scroll the page as well, and so move the options under the reader's finger. */
const scrollOnlyThePane = EditorView.scrollHandler.of((view, { head }) => {
  const { top, bottom } = view.lineBlockAt(head);
  const { scrollTop, clientHeight } = view.scrollDOM;
  const margin = clientHeight / 4;
  const least = bottom + margin - clientHeight;
  view.scrollDOM.scrollTop = Math.min(Math.max(scrollTop, least), top - margin);
  return true;
});

export function resultViewer(parent: HTMLElement): EditorView {
  return view(parent, "Formatted code", "", [
    EditorState.readOnly.of(true),
    marks,
    scrollOnlyThePane,
  ]);
}

/** What brought a new result about. The lines that a setting has changed are marked. */
export type Cause = "typing" | "setting";

export function showResult(viewer: EditorView, text: string, cause: Cause): void {
  const lines = text.split("\n");
  const doc = Text.of(lines);
  const changed = cause === "setting" ? changedLines(viewer.state.doc.toJSON(), lines) : [];
  const starts = changed.map((index) => doc.line(index + 1).from);
  const { scrollTop, scrollLeft } = viewer.scrollDOM;
  const nearest = starts.find((start) => start >= viewer.lineBlockAtHeight(scrollTop).from);
  viewer.dispatch({
    changes: { from: 0, to: viewer.state.doc.length, insert: doc },
    effects: setMarks.of(Decoration.set(starts.map((start) => moved.range(start)))),
  });
  viewer.scrollDOM.scrollTo(scrollLeft, scrollTop);
  const shown = nearest ?? starts[0];
  if (shown !== undefined) {
    viewer.dispatch({ effects: EditorView.scrollIntoView(shown) });
  }
}
