// usage: node dump.js SYSTEM < NAMES
//
// Has a Prolog system from npm run tests/support/read_terms.pl on each file that
// standard input names, as `'NAME'.` on a line of its own.

import console from "node:console";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";

const require = createRequire(import.meta.url);
const DRIVER = readFileSync(new URL("../../tests/support/read_terms.pl", import.meta.url), "utf8");

/** @typedef {(text: string) => Promise<string>} Dump */

/** @returns {Promise<Dump>} */
async function swi() {
  let output = "";
  const { FS, prolog } = await require("swipl-wasm")({
    arguments: ["-q"],
    print: (/** @type {string} */ line) => (output += `${line}\n`),
  });
  FS.writeFile("/driver.pl", DRIVER);
  prolog.query("consult('/driver.pl'), set_prolog_flag(encoding, utf8)").once();
  return async (text) => {
    output = "";
    FS.writeFile("/text.pl", text);
    prolog.query("dump_file('/text.pl'), flush_output").once();
    return output;
  };
}

/** @returns {Promise<Dump>} */
async function trealla() {
  const { load, Prolog } = await import("trealla");
  await load();
  const prolog = new Prolog();
  // The package's own queries need this flag.
  await prolog.consultText(`${DRIVER}
    dump_and_reset(File) :- dump_file(File), set_prolog_flag(double_quotes, chars).
  `);
  let count = 0;
  return async (text) => {
    const name = `/text${count++}.pl`;
    prolog.fs.open(name, { write: true, create: true }).writeString(text);
    return (await prolog.queryOnce(`dump_and_reset('${name}').`)).stdout ?? "";
  };
}

/**
 * It can neither open files nor print, so the driver takes over the stream that is being consulted.
 * @returns {Promise<Dump>}
 */
async function scryer() {
  const { init, Prolog } = await import("scryer");
  await init();
  const prolog = new Prolog();
  prolog.consultText(`
    :- use_module(library(charsio)).
    :- dynamic(line/1).
    ${DRIVER}
    keep_line(Term) :-
        write_term_to_chars(Term, [quoted(true), ignore_ops(true)], Line), assertz(line(Line)).
    drain(In) :- repeat, catch(get_char(In, Char), _, Char = end_of_file), Char == end_of_file, !.
    term_expansion(dump_the_rest, []) :-
        prolog_load_context(stream, In), dump_stream(In, keep_line), drain(In).
  `);
  return async (text) => {
    prolog.consultText(`dump_the_rest.\n${text}`);
    let output = "";
    for await (const answer of prolog.query("retract(line(Line)).")) {
      output += `${Reflect.get(answer, "bindings").Line}\n`;
    }
    return output;
  };
}

/** @returns {Promise<Dump>} */
async function tau() {
  // @ts-expect-error It ships no types.
  const { create, type } = require("tau-prolog");
  const session = create(Infinity);
  let output = "";
  const put = (/** @type {string} */ text) => ((output += text), true);
  session.set_current_output(new type.Stream({ put, flush: () => true }, "append", "dump", "text"));
  await new Promise((success, error) => session.consult(DRIVER, { success, error }));
  return async (text) => {
    output = "";
    const get = (/** @type {number} */ length, /** @type {number} */ at) =>
      at < text.length ? text.slice(at, at + length) : "end_of_stream";
    const eof = (/** @type {number} */ at) => at >= text.length;
    session.streams.text = new type.Stream({ get, eof }, "read", "text", "text", false, "eof_code");
    await new Promise((success, error) => session.query("dump_stream(text, write_line).", { success, error }));
    await new Promise((done) => session.answer(done));
    return output;
  };
}

/**
 * Its package has no public way to run a goal on a text.
 * @returns {Promise<Dump>}
 */
async function ciao() {
  const name = "@ciao-lang/ts-ciao-interface";
  const { CiaoPrologInterface } = require(name);
  const root = fileURLToPath(new URL(`node_modules/${name}/dist/core/ciao/`, import.meta.url));
  const system = new CiaoPrologInterface(process.cwd(), ["ciaowasm", "core"], [], "", root);
  await system.ciao_init("/here");
  const worker = system.c_worker;
  const run = async (/** @type {string} */ goal) => {
    await worker.query_one_begin(goal);
    await worker.query_end();
    process.stderr.write(await worker.read_stderr());
    return worker.read_stdout();
  };
  const header = ":- module(driver, [dump_file/1], [classic, hiord]).\n:- use_module(library(terms_vars)).\n";
  await worker.writeFile("/driver.pl", header + DRIVER);
  await run("use_module('/driver.pl')");
  return async (text) => {
    await worker.writeFile("/text.pl", text);
    return run("dump_file('/text.pl')");
  };
}

const start = new Map(Object.entries({ swi, trealla, scryer, tau, ciao })).get(process.argv[2] ?? "");
if (!start) {
  throw new Error("usage: node dump.js swi|trealla|scryer|tau|ciao < NAMES");
}
// Some systems chat on the console, which would mix with the terms.
console.log = console.warn = () => {};
let dump = await start();
for (const line of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const text = readFileSync(line.slice(1, -2), "utf8");
  let terms = "unreadable\n";
  try {
    terms = await dump(text);
  } catch {
    // Odd input can crash a system.
    dump = await start();
  }
  process.stdout.write(`=====\n${terms}`);
}
