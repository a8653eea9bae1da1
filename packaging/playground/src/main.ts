// Joins the controls, the editors and the formatter.

import { undo, undoDepth } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { control, markIdle } from "./controls.ts";
import { copyOnClick } from "./copying.ts";
import { byId, element } from "./dom.ts";
import { keep, recall } from "./draft.ts";
import { type Cause, replaceCode, resultViewer, showResult, sourceEditor } from "./editors.ts";
import example from "./example.pl";
import { Formatter } from "./formatter.ts";
import { indentation } from "./indentation.ts";
import { codeInLink, LinkError, makeLink } from "./link.ts";
import type { Outcome, Problem } from "./messages.ts";
import { Scrolling } from "./scrolling.ts";
import { changed, fromLink, type Setting, toLink, toToml } from "./settings.ts";

const link = new URLSearchParams(location.hash.slice(1));
const draft = recall();
const firstStyle = new URLSearchParams(draft?.style ?? link);
const source = sourceEditor(byId("source"), await firstCode(), indentation(values), onEdit);
const result = resultViewer(byId("result"));
const scrolling = new Scrolling(source, result);
const formatter = new Formatter(show);
let settings: Setting[] = [];
let latestCause: Cause = "typing";

async function firstCode(): Promise<string> {
  try {
    return draft?.code ?? (await codeInLink(link)) ?? example;
  } catch (error) {
    notify(`${(error as LinkError).message} Here is the example instead.`);
    return example;
  }
}

function notify(message: string): void {
  byId("notice").textContent = message;
}

function save(): void {
  const style = settings.length > 0 ? toLink(settings) : firstStyle;
  const isKept = keep({ code: source.state.doc.toString(), style: style.toString() });
  if (!isKept) notify("The browser will not store this, so a reload would lose it.");
}

function values(): number[] {
  return settings.map(({ value }) => value);
}

function onEdit(): void {
  save();
  byId("undo").toggleAttribute("disabled", undoDepth(source.state) === 0);
  format("typing");
}

function format(cause: Cause): void {
  if (settings.length === 0) return;
  latestCause = cause;
  byId("result").ariaBusy = "true";
  // Not at once: CodeMirror takes no update while it is reporting one.
  queueMicrotask(() => formatter.submit({ source: source.state.doc.toString(), values: values() }));
}

function show(outcome: Outcome): void {
  const { text, problems, idleKeys } =
    outcome.kind === "formatted" ? outcome : { text: "", problems: [], idleKeys: [] as string[] };
  showResult(result, text, latestCause);
  if (latestCause === "setting") scrolling.lead(result);
  // By the next frame CodeMirror has measured the new lines.
  else requestAnimationFrame(() => scrolling.followCursor());
  source.dispatch(setDiagnostics(source.state, problems));
  byId("problems").replaceChildren(...problems.map(problemItem));
  byId("copy-result").toggleAttribute("disabled", text === "");
  byId("failure").textContent = outcome.kind === "failure" ? outcome.message : "";
  byId("verdict").textContent = outcome.kind === "failure" ? "" : verdict(text, problems);
  for (const group of document.querySelectorAll("fieldset")) {
    markIdle(group, idleKeys);
  }
  byId("result").ariaBusy = "false";
}

function verdict(text: string, problems: Problem[]): string {
  if (problems.length > 0) return "Clauses with a problem are kept as typed";
  return text !== "" && text === source.state.doc.toString() ? "Already formatted" : "";
}

function problemItem({ severity, from, line, message }: Problem): HTMLElement {
  const onclick = (): void => {
    const anchor = Math.min(from, source.state.doc.length);
    source.dispatch({ selection: { anchor }, scrollIntoView: true });
    source.focus();
  };
  const place = element("b", {}, `Line ${line}`);
  return element(
    "li",
    { className: severity },
    element("button", { onclick }, place, " ", message),
  );
}

function applySettings(cause: Cause): void {
  const width = settings.find(({ key }) => key.name === "line_width");
  byId("result").style.setProperty("--margin", `${width?.value}ch`);
  byId("toml").textContent = toToml(settings);
  byId("reset").toggleAttribute("disabled", changed(settings).length === 0);
  if (cause === "setting") save();
  format(cause);
}

function adopt(chosen: Setting[], cause: Cause): void {
  settings = chosen;
  const controls = settings.map((setting) =>
    control(setting, () => applySettings("setting"), notify),
  );
  byId("controls").replaceChildren(...controls);
  applySettings(cause);
}

async function finalResult(): Promise<string> {
  await formatter.finished();
  if (result.state.doc.length === 0) throw new Error("there is no result");
  return result.state.doc.toString();
}

async function linkToThis(): Promise<string> {
  try {
    return await makeLink(toLink(settings), source.state.doc.toString());
  } catch (error) {
    if (error instanceof LinkError) notify(error.message);
    throw error;
  }
}

copyOnClick(byId("copy-result"), finalResult);
copyOnClick(byId("copy-toml"), () => toToml(settings));
copyOnClick(byId("copy-link"), linkToThis);
byId("clear").onclick = () => {
  replaceCode(source, "");
  source.focus();
};
byId("example").onclick = () => {
  replaceCode(source, example);
  source.focus();
};
byId("undo").onclick = () => {
  undo(source);
  source.focus();
};
// These come before the events that bring a notice, so it stays until the next tap or key.
for (const start of ["pointerdown", "keydown"]) {
  window.addEventListener(start, () => notify(""), { capture: true });
}
// This comes with a new link, and with Back or Forward to another draft.
window.onpopstate = () => location.reload();

formatter.keys.then(
  (keys) => {
    adopt(fromLink(keys, firstStyle), "typing");
    byId("reset").onclick = () => adopt(fromLink(keys, new URLSearchParams()), "setting");
  },
  (error: Error) => {
    byId("failure").textContent = `This browser cannot run plfmt: ${error.message}`;
  },
);
