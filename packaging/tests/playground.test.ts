// The playground in Chromium, held against the binary.

import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, type TestContext, test } from "node:test";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import type { BrowserContextOptions, Page } from "playwright-core";
import { built, eventually, launch, PATIENCE, plfmt, screenshot, top } from "./support.ts";

const address = pathToFileURL(built(/playground\.html$/)).href;
const example = readFileSync(path.join(top, "packaging/playground/src/example.pl"), "utf8");
const scratch = mkdtempSync(path.join(tmpdir(), "plfmt-"));
const browser = await launch();
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/** The test fails if the page logs an error, or asks for anything but itself. */
async function open(t: TestContext, url = address, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  context.setDefaultTimeout(PATIENCE);
  const page = await context.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => {
    if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) {
      faults.push(request.url());
    }
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  await settled(page);
  return page;
}

const settled = (page: Page) => page.locator("#result[aria-busy=false]").waitFor();

async function enter(page: Page, code: string) {
  await page.getByRole("button", { name: "Clear" }).click();
  await page.getByLabel("Your code").evaluate((editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, code);
  await settled(page);
}

/** The viewer draws only the lines in sight, so texts are read as a user gets them. */
async function copy(page: Page, what: "result" | "toml" | "link") {
  await settled(page);
  await page.evaluate(() => navigator.clipboard.writeText("nothing yet"));
  await page.locator(`#copy-${what}`).click();
  let text: string;
  do text = await page.evaluate(() => navigator.clipboard.readText());
  while (text === "nothing yet");
  return text;
}

function byBinary(code: string, toml = "") {
  const config = path.join(scratch, "formatter.toml");
  writeFileSync(config, toml);
  return plfmt(["--config", config, "-"], code);
}

/** For code that is short enough to be drawn whole. */
async function typed(page: Page) {
  return (await page.locator("#source .cm-line").allTextContents()).join("\n");
}

const notice = (page: Page) => page.locator("#notice").innerText();

test("the fixtures come out as from the binary", async (t) => {
  const page = await open(t);
  const folder = path.join(top, "tests/fixtures");
  const names = readdirSync(folder).filter((name) => name.endsWith(".pl"));
  assert.ok(names.length >= 5);
  for (const name of names) {
    const code = readFileSync(path.join(folder, name), "utf8");
    await enter(page, code);
    assert.equal(await copy(page, "result"), byBinary(code), name);
  }
});

test("each value of each key has a control, whose formatter.toml gives the same result", async (t) => {
  const page = await open(t);
  type Property = { type: string; enum?: string[]; minimum: number; default: unknown };
  const keys = Object.entries<Property>(JSON.parse(plfmt(["--schema"])).properties).filter(
    ([, key]) => key.type === "integer" || key.enum,
  );
  assert.equal(await page.locator("fieldset").count(), keys.length);
  for (const [name, key] of keys) {
    const group = page.locator(`fieldset[name=${name}]`);
    for (const value of (key.enum ?? [key.minimum]).filter((other) => other !== key.default)) {
      if (typeof value === "number") await group.locator("input").fill(String(value));
      else if (await group.locator("select").count())
        await group.locator("select").selectOption(value);
      else await group.getByLabel(value, { exact: true }).check();
      const toml = await copy(page, "toml");
      assert.equal(toml, `${name} = ${JSON.stringify(value)}\n`);
      assert.equal(await copy(page, "result"), byBinary(example, toml), toml);
    }
    await page.getByRole("button", { name: "Reset style" }).click();
  }
  assert.equal(await copy(page, "result"), byBinary(example));
});

test("a number out of range becomes the nearest, and never a part of itself", async (t) => {
  const page = await open(t);
  for (const [name, keys, leave, value] of [
    ["line_width", "500", "Tab", 400],
    ["line_width", "7", "Enter", 40],
    ["indent_width", "25", "Enter", 8],
  ] as const) {
    const field = page.locator(`fieldset[name=${name}] input`);
    await field.selectText();
    await page.keyboard.type(keys);
    await page.keyboard.press(leave);
    assert.equal(await field.inputValue(), String(value));
    assert.match(await page.locator("#toml").innerText(), new RegExp(`${name} = ${value}$`, "m"));
    assert.match(await notice(page), new RegExp(`^${name} .* now ${value}`));
  }
});

test("the message about a number moves nothing, and outlasts the click that ends the number", async (t) => {
  const page = await open(t);
  const option = page.locator("fieldset[name=if_then_else]").getByLabel("trailing");
  const box = await option.boundingBox();
  assert.ok(box);
  await page.locator("fieldset[name=line_width] input").selectText();
  await page.keyboard.type("7");
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2, { delay: 50 });
  assert.equal(
    await page.locator("#toml").innerText(),
    'line_width = 40\nif_then_else = "trailing"\n',
  );
  assert.deepEqual(await option.boundingBox(), box);
  assert.match(await notice(page), /now 40/);
  await screenshot(page, "playground-notice");
  await page.keyboard.press("Tab");
  assert.equal(await notice(page), "");
});

test("a number that is rubbed out comes back whole", async (t) => {
  const page = await open(t, `${address}#line_width=400`);
  const field = page.locator("fieldset[name=line_width] input");
  for (const key of ["End", "Backspace", "Backspace", "Backspace", "Tab"]) await field.press(key);
  assert.equal(await field.inputValue(), "400");
  assert.equal(await copy(page, "toml"), "line_width = 400\n");
});

test("a setting marks the lines that it changes, and one that changes none is dimmed", async (t) => {
  const page = await open(t);
  await enter(page, "a(f(1,2)).\n\nb.\n");
  await page.locator("fieldset[name=comma_spacing]").getByLabel("goals").check();
  await settled(page);
  assert.deepEqual(await page.locator(".moved").allTextContents(), ["a(f(1,2))."]);
  assert.equal(await page.locator(".idle[name=if_then_else]").count(), 1);
  assert.equal(await page.locator(".idle[name=comma_spacing]").count(), 0);
});

test("a blank line that comes is marked, and so is the line after one that goes", async (t) => {
  const page = await open(t);
  const marksAfter = async (value: string) => {
    await page.locator("fieldset[name=blank_lines]").getByLabel(value).check();
    await settled(page);
    return page.locator(".moved").allTextContents();
  };
  await enter(page, "a(1) :-\n    b.\n\na(2) :-\n    b.\n\nc.\n");
  assert.deepEqual(await marksAfter("keep"), [""]);
  assert.deepEqual(await marksAfter("standard"), ["a(2) :-"]);
  // These are too many changes for a diff.
  await enter(page, "a(1) :-\n    b.\n\n".repeat(3000));
  assert.ok((await marksAfter("keep")).includes(""));
  assert.deepEqual(new Set(await marksAfter("standard")), new Set(["a(1) :-"]));
});

test("a changed line is marked though another line already had its text", async (t) => {
  const page = await open(t);
  await enter(page, "a(f(1, 2)).\n\n% plfmt: skip\na(f(1,2)).\n");
  await page.locator("fieldset[name=comma_spacing]").getByLabel("goals").check();
  await settled(page);
  assert.deepEqual(await page.locator(".moved").allTextContents(), ["a(f(1,2))."]);
});

test("an error shows at its place, and goes when it is mended", async (t) => {
  const page = await open(t);
  await enter(page, "tea('🍵é').\nbrew(1, ]).\n");
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "]");
  await screenshot(page, "playground-error");
  await page.getByRole("button", { name: /^Line 2 / }).click();
  await page.keyboard.type("[");
  assert.equal(await copy(page, "result"), byBinary("tea('🍵é').\nbrew(1, []).\n"));
  assert.equal(await page.locator("#problems li, .cm-lintRange-error").count(), 0);
});

test("a slip is a warning", async (t) => {
  const page = await open(t);
  await enter(page, "brew :-\n    boil.\n    pour,\n    stir.\n");
  assert.equal(await page.locator("#problems .warning").count(), 1);
  assert.equal(await page.locator("#problems .error").count(), 0);
});

test("markup in the code stays text", async (t) => {
  const page = await open(t);
  const code = "a('</script><img id=made src=x>').\nb(1 '<b id=made>').\n";
  await enter(page, code);
  assert.equal(await copy(page, "result"), byBinary(code));
  assert.equal(await page.locator("#problems li").count(), 1);
  assert.equal(await page.locator("#made").count(), 0);
});

test("code that is too deep or too long gets a message, and the page lives on", async (t) => {
  const page = await open(t);
  const deep = `t:-${"f(a,".repeat(100_000)}x${")".repeat(100_000)}.`;
  for (const [code, message] of [
    [deep, /too deeply|levels deep/],
    ["% long\n".repeat(150_000), /a million characters/],
  ] as const) {
    await enter(page, code);
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Enter");
    await settled(page);
    assert.match((await page.locator("#failure, #problems").allTextContents()).join(), message);
    await enter(page, "a:-");
    await page.keyboard.type("\nb.");
    assert.equal(await typed(page), "a:-\n    b.");
    assert.equal(await copy(page, "result"), byBinary("a:-b."));
    assert.equal(await page.locator("#failure").textContent(), "");
  }
});

test("a link carries the code and the style, and its wrong values count for nothing", async (t) => {
  const page = await open(t);
  const code = "a(X):-X is 1+2,b('é & 100%#').\n";
  await enter(page, code);
  await page.locator("fieldset[name=indent_width] input").fill("2");
  const other = await open(t, `${await copy(page, "link")}&line_width=7&dialect=cobol`);
  assert.equal(await copy(other, "toml"), "indent_width = 2\n");
  assert.equal(await copy(other, "result"), byBinary(code, "indent_width = 2"));
});

test("a link is compressed, and one with plain code opens too", async (t) => {
  const code = `% é & 100%\n${example.repeat(5)}`;
  const plain = `${address}#${new URLSearchParams({ indent_width: "2", code })}`;
  const page = await open(t, plain);
  assert.equal(await copy(page, "result"), byBinary(code, "indent_width = 2"));
  const link = await copy(page, "link");
  assert.ok(link.length < plain.length / 5, link);
  assert.equal(await copy(await open(t, link), "result"), byBinary(code, "indent_width = 2"));
});

test("a damaged or huge link is refused", async (t) => {
  const pack = (content: string | Buffer) => deflateSync(content).toString("base64url");
  for (const [fragment, message] of [
    [`z=${pack(example).slice(0, -8)}`, /damaged/],
    ["z=<b>", /damaged/],
    [`z=${pack(Buffer.from([0xff]))}`, /damaged/],
    [`z=${pack(Buffer.alloc(200_000_000, "a"))}`, /a million characters/],
    [`code=${"a".repeat(1_000_001)}`, /a million characters/],
  ] as const) {
    const page = await open(t, `${address}#${fragment}`);
    assert.match(await notice(page), message);
    assert.equal(await typed(page), example);
    await page.close();
  }
});

test("without the clipboard, a box has the text, selected", async (t) => {
  const code = "a:-b('</textarea><b id=made>').";
  const withholders: (() => unknown)[] = [
    () => Object.defineProperty(navigator, "clipboard", { value: undefined }),
    () => Object.assign(navigator.clipboard, { write: () => Promise.reject(new Error("denied")) }),
  ];
  for (const withhold of withholders) {
    const page = await open(t, `${address}#${new URLSearchParams({ code, indent_width: "2" })}`);
    await page.evaluate(withhold);
    const offered = async (what: string) => {
      await page.locator(`#copy-${what}`).click();
      const selected = await page
        .locator("dialog[open] textarea:focus")
        .evaluate((box: HTMLTextAreaElement) =>
          box.value.slice(box.selectionStart, box.selectionEnd),
        );
      assert.doesNotMatch(await page.locator(`#copy-${what}`).innerText(), /Copied/);
      await screenshot(page, `playground-offered-${what}`);
      await page.getByRole("button", { name: "Close" }).click();
      return selected;
    };
    assert.equal(await offered("result"), byBinary(code, "indent_width = 2"));
    assert.equal(await offered("toml"), "indent_width = 2\n");
    assert.equal(await typed(await open(t, await offered("link"))), code);
  }
});

test("there is nothing to copy while there is no result", async (t) => {
  const page = await open(t);
  for (const code of ["", "% long\n".repeat(150_000)]) {
    await enter(page, code);
    assert.ok(await page.locator("#copy-result").isDisabled());
    await enter(page, "a.");
    assert.equal(await copy(page, "result"), "a.\n");
  }
});

test("Copy during a slow format waits for its result", async (t) => {
  const page = await open(t);
  await page.evaluate(async () => {
    await navigator.clipboard.writeText("nothing yet");
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (job) {
      window.addEventListener("go", () => postMessage.call(this, job), { once: true });
    };
  });
  await page.locator("fieldset[name=if_then_else]").getByLabel("trailing").check();
  await page.locator("#copy-result").click();
  await page.evaluate(() => window.dispatchEvent(new Event("go")));
  await eventually(async () => {
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    assert.equal(copied, byBinary(example, 'if_then_else = "trailing"'));
  });
});

test("no link is made that could not be opened", async (t) => {
  const page = await open(t);
  await enter(page, "% long\n".repeat(150_000));
  await page.locator("#copy-link").click();
  await eventually(async () => assert.match(await notice(page), /too long for a link/));
});

test("a reload keeps the code and the style, and a link overwrites neither", async (t) => {
  const page = await open(t);
  await enter(page, "mine:-a.");
  await page.locator("fieldset[name=indent_width] input").fill("2");
  const expect = (code: string, toml: RegExp) =>
    eventually(async () => {
      assert.equal(await typed(page), code);
      assert.match(await page.locator("#toml").innerText(), toml);
    });
  await page.reload();
  await expect("mine:-a.", /indent_width = 2/);
  await page.goto(`${address}#code=theirs.`);
  await expect("theirs.", /defaults/);
  await enter(page, "edited.");
  await page.reload();
  await expect("edited.", /defaults/);
  await page.goBack();
  await expect("mine:-a.", /indent_width = 2/);
});

test("a link that is opened again shows its own code, and Back shows the edits", async (t) => {
  const link = `${address}#code=theirs.&indent_width=2`;
  const page = await open(t, link);
  const expect = (code: string, toml: RegExp) =>
    eventually(async () => {
      assert.equal(await typed(page), code);
      assert.match(await page.locator("#toml").innerText(), toml);
    });
  await enter(page, "edited.");
  await page.goto(link);
  await expect("theirs.", /indent_width = 2/);
  await page.locator("fieldset[name=indent_width] input").fill("3");
  await page.reload();
  await expect("theirs.", /indent_width = 3/);
  await page.goBack();
  await expect("edited.", /indent_width = 2/);
  await page.goto("about:blank");
  await page.goto(link);
  await expect("theirs.", /indent_width = 2/);
});

test("a link from the untouched page does not open the tab's later edits", async (t) => {
  const page = await open(t);
  const link = await copy(page, "link");
  await enter(page, "later.");
  await page.locator("fieldset[name=indent_width] input").fill("2");
  await page.goto("about:blank");
  await page.goto(link);
  assert.match(await copy(page, "toml"), /defaults/);
  assert.equal(await typed(page), example);
});

test("a browser that stores nothing still formats, and says so", async (t) => {
  const page = await open(t);
  await page.addInitScript(() => {
    Object.defineProperty(window, "sessionStorage", {
      get() {
        throw new DOMException("forbidden", "SecurityError");
      },
    });
  });
  await page.reload();
  await enter(page, "a:-b.");
  assert.match(await notice(page), /a reload would lose it/);
  assert.equal(await copy(page, "result"), byBinary("a:-b."));
});

test("the example comes back, and undo takes it away again", async (t) => {
  const page = await open(t);
  await enter(page, "mine.");
  await page.getByRole("button", { name: "Example" }).click();
  assert.equal(await typed(page), example);
  await page.keyboard.press("Control+z");
  assert.equal(await typed(page), "mine.");
});

test("a button undoes Example and Clear", async (t) => {
  const page = await open(t, `${address}#code=mine.`);
  const undo = page.getByRole("button", { name: "Undo" });
  assert.ok(await undo.isDisabled());
  await page.getByRole("button", { name: "Example" }).click();
  await page.getByRole("button", { name: "Clear" }).click();
  await undo.click();
  assert.equal(await typed(page), example);
  await undo.click();
  assert.equal(await typed(page), "mine.");
  assert.ok(await undo.isDisabled());
});

test("code typed with no indentation is formatted, in each style", async (t) => {
  const code = "tea('🍵',X):-warm(X),(X>1->(X>2->a(X);b(X)),c;d(X),e),f.\n\nb.\n";
  for (const style of ["leading", "trailing", "indented", "spread", "inline"]) {
    const page = await open(t, `${address}#code=&if_then_else=${style}`);
    const formatted = byBinary(code, `if_then_else = "${style}"`);
    await page.getByLabel("Your code").click();
    await page.keyboard.type(formatted.replace(/^ +/gm, ""));
    assert.equal(await typed(page), formatted, style);
    await page.close();
  }
});

test("Enter follows the options, splits a line, and keeps the column in a comment", async (t) => {
  const page = await open(t, `${address}#indent_width=2`);
  await enter(page, "a :- b.");
  for (const key of ["ArrowLeft", "ArrowLeft", "Enter", "End"]) await page.keyboard.press(key);
  await page.keyboard.type("\n/*\n   c :-\n) */");
  assert.equal(await typed(page), "a :- \n  b.\n/*\n   c :-\n   ) */");
});

test("Enter in quoted text adds only the line break", async (t) => {
  const page = await open(t);
  await enter(page, "a :-\n    b('one  two");
  for (let step = 0; step < 4; step++) await page.keyboard.press("ArrowLeft");
  for (const key of ["Enter", "End"]) await page.keyboard.press(key);
  await page.keyboard.type("\n  ;'),\nc.");
  assert.equal(await typed(page), "a :-\n    b('one \n two\n  ;'),\n    c.");
});

test("the panes scroll together, though the code is longer in one", async (t) => {
  const page = await open(t);
  const numbers = [...Array(300).keys()];
  const clause = (n: number) => (n < 150 ? `p${n}:-a,b,c,d,e.\n\n` : `p${n}.\n\n`);
  await enter(page, numbers.map(clause).join(""));
  const inSight = (pane: string) =>
    page.locator(`#${pane}`).evaluate((editor) => {
      const { top, bottom } = editor.getBoundingClientRect();
      return [...editor.querySelectorAll(".tok-heading")]
        .filter((head) => head.getBoundingClientRect().top >= top)
        .filter((head) => head.getBoundingClientRect().bottom <= bottom)
        .map((head) => Number(head.textContent.slice(1)));
    });
  const scroll = async (pane: string, by: number, arrived: (heads: number[]) => boolean) => {
    await page.locator(`#${pane}`).hover();
    await page.mouse.wheel(0, by);
    await eventually(async () => {
      const [source, result] = [await inSight("source"), await inSight("result")];
      const same = result.some((head) => source.includes(head));
      assert.ok(same && arrived(source) && arrived(result), `${source} | ${result}`);
    });
  };
  await scroll("source", -100_000, (heads) => heads.includes(0));
  await scroll("source", 4000, (heads) => heads.every((head) => 80 < head && head < 140));
  await scroll("result", -8000, (heads) => heads.every((head) => 10 < head && head < 80));
  await scroll("result", 100_000, (heads) => heads.includes(299));
});

test("the result shows the clause being typed, though the code is too short to scroll", async (t) => {
  const page = await open(t);
  await enter(page, `${"p:-a,b,c,d,e,f,g,h.\n".repeat(10)}last.`);
  await eventually(async () => {
    const box = await page.locator("#result").getByText("last").boundingBox();
    const pane = await page.locator("#result").boundingBox();
    assert.ok(box && pane && box.y < pane.y + pane.height);
  });
});

test("the page fits a laptop and a phone, light and dark", async (t) => {
  const screens = { laptop: { width: 1366, height: 768 }, phone: { width: 375, height: 740 } };
  for (const [name, viewport] of Object.entries(screens)) {
    for (const colorScheme of ["light", "dark"] as const) {
      const page = await open(t, address, { viewport, colorScheme, isMobile: name === "phone" });
      await page.locator("fieldset[name=if_then_else]").getByLabel("trailing").check();
      await settled(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
      for (const part of await page.locator("fieldset, .cm-line:nth-child(4)").all()) {
        const box = await part.boundingBox();
        assert.ok(box && box.y + box.height <= viewport.height, await part.innerText());
        assert.ok(box.x + 60 <= viewport.width, await part.innerText());
      }
      await screenshot(page, `playground-${name}-${colorScheme}`);
    }
  }
});

test("on a phone no tap on an option moves the options", async (t) => {
  // A page that is scrolled to its end would move if it grew shorter.
  for (const [height, scroll] of [
    [553, 0],
    [800, 10_000],
  ] as const) {
    const viewport = { width: 375, height };
    const url = `${address}#blank_lines=keep&output_goals=keep&one_line_rules=keep`;
    const page = await open(t, url, { viewport, isMobile: true, hasTouch: true });
    await page.evaluate((y) => window.scrollTo(0, y), scroll);
    const options = await page.locator(".choices input").all();
    const places = () => Promise.all(options.map((option) => option.boundingBox()));
    const before = await places();
    const inSight = before.filter((box) => box !== null).filter((box) => box.y >= 0);
    assert.ok(inSight.length > 0);
    for (const box of inSight.toReversed()) {
      await page.touchscreen.tap(box.x + box.width / 2, box.y + box.height / 2);
      await settled(page);
      // CodeMirror scrolls in the next frame.
      await page.evaluate(() => new Promise(requestAnimationFrame));
      assert.deepEqual(await places(), before);
    }
    await screenshot(page, `playground-phone-${height}`);
  }
});

test("the result scrolls to the first line that an option changes", async (t) => {
  const page = await open(t);
  await enter(page, `${"a.\n".repeat(300)}b(f(1,2)).\n${"c.\n".repeat(300)}`);
  await page.locator("fieldset[name=comma_spacing]").getByLabel("goals").check();
  await eventually(async () => {
    const box = await page.locator(".moved").boundingBox();
    const pane = await page.locator("#result").boundingBox();
    assert.ok(box && pane && pane.y <= box.y && box.y + box.height <= pane.y + pane.height);
  });
});
