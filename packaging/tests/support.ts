// What the tests share: the packages under test, the binary and the browser.

import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { type Browser, chromium, type Page } from "playwright-core";

export const top = path.resolve(import.meta.dirname, "../..");

function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set; run these tests with packaging/test-clients`);
  return path.resolve(top, value);
}

export const binary = setting("PLFMT_BINARY");
export const codeServer = setting("PLFMT_CODE_SERVER");

export function built(pattern: RegExp): string {
  const dist = setting("PLFMT_DIST");
  const name = readdirSync(dist).findLast((candidate) => pattern.test(candidate));
  if (!name) throw new Error(`${dist} has nothing like ${pattern}; run packaging/build`);
  return path.join(dist, name);
}

export function plfmt(flags: string[], input = ""): string {
  return spawnSync(binary, flags, { input, encoding: "utf8" }).stdout;
}

export function launch(): Promise<Browser> {
  return chromium.launch({
    executablePath: setting("PLFMT_CHROMIUM"),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-quic"],
  });
}

/** Generous, since a wait only lasts this long when a test fails. */
export const PATIENCE = 120_000;

/** Repeats `check` until it stops throwing. */
export async function eventually(check: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(250);
    }
  }
}

export async function screenshot(page: Page, name: string): Promise<void> {
  const folder = path.join(top, "target/screenshots");
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: path.join(folder, `${name}.png`), animations: "disabled" });
}
