// A real VS Code, as code-server in Chromium, with the extension installed.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import type { Page } from "playwright-core";
import { built, codeServer, eventually, launch, PATIENCE } from "./support.ts";

type Files = Record<string, string>;

const SETTINGS = {
  "chat.disableAIFeatures": true,
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

export class Editor {
  readonly page: Page;
  readonly close: () => Promise<void>;
  readonly #folder: string;

  private constructor(page: Page, folder: string, close: () => Promise<void>) {
    this.page = page;
    this.#folder = folder;
    this.close = close;
  }

  /** Opens `project`, not trusting it yet. `neighbour` is another extension to install. */
  static async start(project: Files, neighbour: Files): Promise<Editor> {
    const home = mkdtempSync(path.join(tmpdir(), "plfmt-"));
    const folder = path.join(home, "my project");
    write(folder, project);
    write(`${home}/data/User`, { "settings.json": JSON.stringify(SETTINGS) });
    write(`${home}/data/extensions/another.prolog-1.0.0`, neighbour);

    // With nothing on the path, only the bundled binary can be at work.
    const env = { HOME: home, PATH: "/nonexistent", EXTENSIONS_GALLERY: "{}" };
    const command = [
      codeServer,
      `--user-data-dir=${home}/data`,
      "--disable-telemetry",
      "--disable-update-check",
    ];
    const vsix = built(/x86_64-unknown-linux-\w+\.vsix$/);
    execFileSync(process.execPath, [...command, "--install-extension", vsix], {
      env,
      stdio: "pipe",
    });
    const server = spawn(
      process.execPath,
      [...command, "--auth=none", "--bind-addr=127.0.0.1:0", "--disable-proxy", folder],
      { env, detached: true, stdio: ["ignore", "pipe", "ignore"] },
    );
    const ended = once(server, "exit");
    const browser = await launch();
    const close = async () => {
      await browser.close();
      // The whole group, which has the extension host and plfmt in it.
      if (server.pid && server.exitCode === null) process.kill(-server.pid, "SIGKILL");
      await ended;
      rmSync(home, { recursive: true, force: true, maxRetries: 10 });
    };
    try {
      const page = await browser.newPage({ viewport: { width: 1200, height: 700 } });
      page.setDefaultTimeout(PATIENCE);
      await page.goto(await addressOf(server.stdout));
      await page.getByRole("treeitem").first().waitFor();
      return new Editor(page, folder, close);
    } catch (error) {
      await close();
      throw error;
    }
  }

  read(name: string): string {
    return readFileSync(path.join(this.#folder, name), "utf8");
  }

  async open(name: string): Promise<void> {
    await this.page.getByRole("treeitem", { name }).dblclick();
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  }

  /** The palette lists a command only once it applies, and does not refresh. */
  async run(title: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${title}`, { timeout: 5000 });
      const label = this.page
        .locator(".quick-input-list .label-name")
        .getByText(title, { exact: true });
      await label
        .first()
        .waitFor({ timeout: 5000 })
        .catch(async (error) => {
          await this.page.keyboard.press("Escape");
          throw error;
        });
      await label.first().click();
    });
  }

  /** Answers the list that a command has opened. */
  async pick(label: string): Promise<void> {
    const item = this.page
      .locator(".quick-input-list .label-name")
      .getByText(label, { exact: true });
    await item.first().click();
    await this.page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  }

  /** Moves the cursor. Both numbers count from 0. */
  async goTo(line: number, column: number): Promise<void> {
    await this.page.keyboard.press("Control+G");
    await this.page.locator(".quick-input-box input").fill(`:${line + 1}:${column + 1}`);
    await this.page.locator(".quick-input-list", { hasText: `line ${line + 1}` }).waitFor();
    await this.page.keyboard.press("Enter");
    await this.reaches(line, column);
  }

  /** Waits for the cursor to reach `column`, counted from 0. */
  async reaches(line: number, column: number): Promise<void> {
    await this.page.getByText(`Ln ${line + 1}, Col ${column + 1}`, { exact: true }).waitFor();
  }

  /** The colour in which the active editor shows `word`. */
  colourOf(word: string): Promise<string> {
    const token = this.page.locator(".editor-instance .view-line span span", { hasText: word });
    return token.first().evaluate((span) => getComputedStyle(span).color);
  }

  /** The text in the active editor, which must all be in sight. */
  text(): Promise<string> {
    return this.page.locator(".editor-instance .view-line").evaluateAll((lines) =>
      lines
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .map((line) => line.textContent.replaceAll("\u00a0", " "))
        .join("\n"),
    );
  }
}

function write(folder: string, files: Files): void {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}

async function addressOf(log: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface(log)) {
    const address = line.match(/listening on (http:\S+)/)?.[1];
    if (address) return address;
  }
  throw new Error("code-server ended before it listened");
}
