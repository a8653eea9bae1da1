// Colours for Prolog. They are a guess from the tokens, and decide nothing.

import { StreamLanguage, type StringStream } from "@codemirror/language";

const ESCAPE = String.raw`\\(?:x[\da-f]+\\|[0-7]+\\|.?)`;

/** The first that matches wins. */
const TOKENS: [RegExp, string | null][] = [
  [/^%.*/, "comment"],
  [new RegExp(`^0'(?:${ESCAPE}|''|.)`, "iu"), "number"],
  [/^\d+'\w+|^\d\w*(?:\.\d+(?:e[+-]?\d+)?)?/i, "number"],
  [new RegExp(String.raw`^(['"\x60])(?:${ESCAPE}|.)*?(?:\1|$)`, "i"), "string"],
  [/^[\p{Lu}_][\p{L}\p{N}_]*/u, "variableName"],
  [/^\p{L}[\p{L}\p{N}_]*/u, "name"],
  [/^(?::-|\?-|-->|=>|\*?->|\\\+|[;!])/, "keyword"],
  [/^[-+*\\^<>=~:.?@#$&]+|^\s+|^[\s\S]/, null],
];

interface State {
  isInComment: boolean;
}

function token(stream: StringStream, state: State): string | null {
  if (state.isInComment || stream.match("/*")) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return "comment";
  }
  const startsLine = stream.sol();
  const kind = TOKENS.find(([pattern]) => stream.match(pattern))?.[1] ?? null;
  return kind === "name" && startsLine ? "heading" : kind;
}

export const prolog = StreamLanguage.define<State>({
  startState: () => ({ isInComment: false }),
  token,
  languageData: { commentTokens: { line: "%" } },
});
