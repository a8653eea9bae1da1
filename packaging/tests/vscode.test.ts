// The extension in VS Code. The tests share one window, and run in order.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { after, afterEach, test } from "node:test";
import { Editor } from "./editor.ts";
import { binary, eventually, plfmt, screenshot } from "./support.ts";

/**
 * Another Prolog extension. It has colours for one word, a formatter that spoils the text,
 * pairs that close themselves, and a suggestion that a comma would take.
 */
const NEIGHBOUR = {
  "package.json": JSON.stringify({
    name: "prolog",
    publisher: "another",
    version: "1.0.0",
    engines: { vscode: "^1.91.0" },
    main: "main.js",
    activationEvents: ["onLanguage:prolog"],
    capabilities: { untrustedWorkspaces: { supported: true } },
    contributes: {
      languages: [{ id: "prolog", extensions: [".pl"], configuration: "language.json" }],
      grammars: [{ language: "prolog", scopeName: "source.prolog", path: "grammar.json" }],
    },
  }),
  "grammar.json": JSON.stringify({
    scopeName: "source.prolog",
    patterns: [{ name: "markup.bold", match: "repeat" }],
  }),
  "language.json": JSON.stringify({
    autoClosingPairs: [...["()", "[]", "{}", "''", '""'].map((pair) => [...pair]), ["/*", "*/"]],
  }),
  "main.js": `const { languages, Position, TextEdit } = require("vscode");
    exports.activate = () => {
      languages.registerDocumentFormattingEditProvider("prolog", {
        provideDocumentFormattingEdits: () => [TextEdit.insert(new Position(0, 0), "% spoilt\\n")],
      });
      languages.registerCompletionItemProvider("prolog", {
        provideCompletionItems: (document) =>
          /(words|offered).pl$/.test(document.fileName) ? [{ label: "none", commitCharacters: [","] }] : [],
      });
    };`,
};

const TYPED = `fare(Age, Fare) :-
  (  Age < 12
  -> (  weekend,
        sunny
     -> Fare = 0
     ;  Fare = 1
     )
  ;  Fare = 3
  ).
`;

const COLOURED = `:- dynamic stock/2.

% The price of a pot.
price(Kind, Cups, Pence) :-
  (  stock(Kind, green),
     Cups mod 2 =:= 0
  -> Pence is Cups * 40
  ;  sign(0'(, 'Sold out', [on(cup, table)|_])
  ).
`;

/** Its closers come on later lines, in quotes, in comments and as characters. */
const BRACKETED = `:- module(m, [
  a/1,
  b//0
]).
/* (a) */
a(X) :-
  (
    X = {"[", 0'(}
  ->
    b('(see above)') % :)
  ;
    X = a
  ).
`;

/** Formatting these takes 6,000 edits, and adds lines. */
const MANY = Array.from({ length: 1500 }, (_, n) => `p(${n},x):-q.\n`).join("");

const PROJECT = {
  "formatter.toml": "indent_width = 2\n[lint]\n",
  "broken.pl": "tea('🍵' 1).\n",
  "saved.pl": "tea('🍵',hot).\nbrew:-boil,pour.\n",
  "many.pl": MANY,
  "commanded.pl": MANY,
  "quoted.pl": "a :-\n  b('one two').\n",
  "selection.plt": "a(1,2).\na(3,4).\n",
  "finding.pro": "serve :-\n  repeat,\n  pour.\n",
  "other.prolog": "brew:-boil,pour.\n",
  "typed.pl": "",
  "brackets.pl": "",
  "words.pl": "a(none).\n",
  "offered.pl": "",
  "old.pl": "a(X) :-\n  write(X),\n  b(X),\n  c([X]),\n  d(old).\n",
  "slip.pl": "small(X) :-\n  X <= 3.\n",
  "block.pl": "tea(\n  hot\n).\n",
  "colours.pl": COLOURED,
  ".vscode/settings.json": JSON.stringify({ "plfmt.path": "bin/wide" }),
  "bin/wide": `#!/bin/sh\nexec '${binary}' --indent-width 8 "$@"\n`,
};

const editor = await Editor.start(PROJECT, NEIGHBOUR);
const { page } = editor;
const squiggle = (kind: string) => page.locator(`.editor-instance .squiggly-${kind}`).first();
const shows = (text: string) => eventually(async () => assert.equal(await editor.text(), text));
afterEach((t) => screenshot(page, `vscode-${t.name.replaceAll(/\W+/g, "-")}`));
after(editor.close);

/** It saves again and again, since the server may still be starting. */
async function savesAs(name: string, text: string) {
  await editor.open(name);
  await eventually(async () => {
    await page.keyboard.press("Control+S");
    assert.equal(editor.read(name), text);
  });
}

/** VS Code asks only once, and drops the answer if the editor changes meanwhile. */
async function takeAction(title: string) {
  await eventually(async () => {
    await page.keyboard.press("Escape");
    await page.keyboard.press("Control+.");
    await page.locator(".action-widget .focused", { hasText: title }).waitFor({ timeout: 5000 });
  });
  await page.keyboard.press("Enter");
}

/** A person's pace, which gives the suggestions and the server's edits time to come between keys. */
const typeSlowly = (keys: string) => page.keyboard.type(keys, { delay: 100 });
const unindented = (text: string) => text.replace(/^ +/gm, "");

/** The editor has the tokens of `text`, each on its line. */
const holds = (text: string) =>
  eventually(async () => assert.equal(unindented(await editor.text()), unindented(text)));

async function press(...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key, { delay: 100 });
}

/** Types `start` until `word` is suggested. A busy VS Code may leave the list closed. */
function typeTowards(start: string, word: string) {
  const suggestion = page.locator(".suggest-widget.visible .focused", { hasText: word });
  return eventually(async () => {
    await typeSlowly(start);
    await suggestion.waitFor({ timeout: 5000 }).catch(async (error) => {
      await press(...Array.from(start, () => "Backspace"));
      throw error;
    });
  });
}

test("a squiggle comes and goes", async () => {
  await editor.open("broken.pl");
  await squiggle("error").waitFor();
  await page.keyboard.press("End");
  for (let step = 0; step < 4; step++) await page.keyboard.press("ArrowLeft");
  await page.keyboard.type(",");
  await shows("tea('🍵', 1).\n");
  await squiggle("error").waitFor({ state: "detached" });
});

test("saving formats, with the bundled binary while the folder is not trusted", async () => {
  await savesAs("saved.pl", "tea('🍵', hot).\n\nbrew :-\n  boil,\n  pour.\n");
});

test("after a save of thousands of edits the cursor is at its token, and one undo is enough", async () => {
  const tidy = (text: string) => plfmt(["--indent-width=2", "-"], text);
  await editor.open("many.pl");
  await editor.goTo(700, "p(70".length);
  await page.keyboard.press("Control+S");
  await eventually(() => assert.equal(editor.read("many.pl"), tidy(MANY)));
  await editor.reaches(1400, "p(70".length);
  await page.locator(".view-line", { hasText: "p(700," }).waitFor();
  await press("Control+Z");
  await editor.reaches(700, "p(70".length);
  await press("Control+Y", "9");
  await savesAs("many.pl", tidy(MANY.replace("p(700,", "p(7090,")));
});

test("after Format Document too, where an edit touches the cursor", async () => {
  await editor.open("commanded.pl");
  await editor.goTo(700, "p(700,".length);
  await editor.run("Format Document");
  await editor.reaches(1400, "p(700, ".length);
});

test("Enter in quoted text adds only the line break", async () => {
  await editor.open("quoted.pl");
  await editor.goTo(1, "  b('one".length);
  await press("Enter");
  await shows("a :-\n  b('one\n two').\n");
});

test("Format Selection leaves the rest, and Format Document does not", async () => {
  await editor.open("selection.plt");
  await page.keyboard.press("Shift+End");
  await editor.run("Format Selection");
  await shows("a(1, 2).\na(3,4).\n");
  await editor.run("Format Document");
  await shows("a(1, 2).\na(3, 4).\n");
});

test("a finding is a warning", async () => {
  await editor.open("finding.pro");
  await squiggle("warning").waitFor();
  await page.keyboard.press("F8");
  await page.getByText("repeat-without-cut").first().waitFor();
  await page.keyboard.press("Escape");
});

test("the other extension's colours show", async () => {
  await editor.open("finding.pro");
  await page.locator(".view-line .mtkb", { hasText: "repeat" }).waitFor();
});

test("a clause that is typed key by key, with no indentation, passes --check", async () => {
  await editor.open("typed.pl");
  for (const [number, line] of TYPED.trimEnd().split("\n").entries()) {
    const [, blanks = "", lead = "", rest = ""] = line.match(/^( *)(->|;|\))?(.*)/) ?? [];
    await page.keyboard.type(lead, { delay: 30 });
    // VS Code drops an edit that arrives after the next key, so this waits for it.
    await editor.reaches(number, blanks.length + lead.length);
    await page.keyboard.type(rest, { delay: 30 });
    await page.keyboard.press("Enter");
  }
  // Before any save, which would format it.
  await shows(TYPED);
  const input = await editor.text();
  assert.equal(spawnSync(binary, ["--check", "--indent-width=2", "-"], { input }).status, 0);
});

test("new text has the brackets and quotes that were typed, and no more", async () => {
  await editor.open("brackets.pl");
  await typeSlowly(unindented(BRACKETED));
  await holds(BRACKETED);
});

test("typing in old text neither eats a closer nor adds one", async () => {
  await editor.open("old.pl");
  await press("ArrowDown", "End", "ArrowLeft", "ArrowLeft", "ArrowLeft");
  await typeSlowly("f(");
  await press("ArrowRight");
  await typeSlowly(")");
  await press("ArrowDown", "End", "ArrowLeft", "ArrowLeft");
  await typeSlowly(", '(see above)'");
  await press("ArrowDown", "End", "ArrowLeft", "ArrowLeft", "ArrowLeft");
  await typeSlowly(", [1,\n2\n]");
  await press("ArrowDown", "End", "ArrowLeft", "ArrowLeft", "Control+Shift+ArrowLeft");
  await typeSlowly("[new]");
  await holds("a(X) :-\nwrite(f(X)),\nb(X, '(see above)'),\nc([X, [1,\n2\n]]),\nd([new]).\n");
});

test("Enter ends the line though a word is suggested, and Tab takes the word", async () => {
  await editor.open("words.pl");
  await press("Control+End");
  await typeSlowly("b(A) :-\n(  c\n-> A = ");
  await typeTowards("no", "none");
  await typeSlowly("\n;  A = ");
  await typeTowards("no", "none");
  await press("Tab");
  await typeSlowly("\n).");
  await holds("a(none).\nb(A) :-\n(  c\n-> A = no\n;  A = none\n).");
});

test("punctuation does not take another extension's suggestion", async () => {
  await editor.open("offered.pl");
  await typeSlowly("a(");
  await typeTowards("no", "none");
  await typeSlowly(", 1).");
  await holds("a(no, 1).");
});

test("a quick fix mends a slip", async () => {
  await editor.open("slip.pl");
  await squiggle("warning").waitFor();
  await page.keyboard.press("F8");
  await page.keyboard.press("Escape");
  await takeAction("Replace `<=` with `=<`");
  await shows("small(X) :-\n  X =< 3.\n");
});

test("a clause is laid out afresh", async () => {
  await editor.open("block.pl");
  await takeAction("Lay out this clause afresh");
  await shows("tea(hot).\n");
});

for (const theme of ["Dark 2026", "Light 2026", "Dark Modern", "Light Modern"]) {
  test(`variables, atoms and word operators have their own colours in ${theme}`, async () => {
    await editor.open("colours.pl");
    await editor.run("Preferences: Color Theme");
    await editor.pick(theme);
    await eventually(async () => {
      const words = ["Kind", "green", "mod", "=:="];
      const colours = await Promise.all(words.map((word) => editor.colourOf(word)));
      assert.equal(new Set(colours).size, words.length, `${colours}`);
    });
  });
}

test("a folder that is trusted may choose the binary", async () => {
  await editor.run("Workspaces: Manage Workspace Trust");
  await page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await page.getByText("You trust this folder").waitFor();
  await page
    .locator(".monaco-modal-editor-block")
    .getByRole("button", { name: /^Close/ })
    .first()
    .click();
  await savesAs("other.prolog", "brew :-\n        boil,\n        pour.\n");
});
