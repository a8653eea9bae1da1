// Starts `plfmt --lsp`, which does all the work on Prolog.

import { homedir } from "node:os";
import path from "node:path";
import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient, type Middleware } from "vscode-languageclient/node";
import { keepingCursor } from "./cursor.ts";

const middleware: Middleware = {
  provideDocumentFormattingEdits: (document, options, token, next) =>
    keepingCursor(document, next(document, options, token)),
};

let client: LanguageClient | undefined;
/** Starts and stops wait for each other here, so that two servers never run. */
let queue: Promise<void> = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel("plfmt", { log: true });

  async function start(): Promise<void> {
    const command = binary(context);
    const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "prolog" }));
    client = new LanguageClient(
      "plfmt",
      // Windows looks for a program in the current folder first, so that is not the workspace.
      { command, args: ["--lsp"], options: { cwd: homedir() } },
      { documentSelector, outputChannel, middleware },
    );
    await client.start().catch(() => offerSettings(command));
  }

  const restart = (): Promise<void> => (queue = queue.then(stop).then(start));
  context.subscriptions.push(
    outputChannel,
    commands.registerCommand("plfmt.restart", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("plfmt.path")) await restart();
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return queue.then(stop);
}

async function stop(): Promise<void> {
  // A server that has died or never started cannot be stopped, and need not be.
  await client?.dispose().catch(() => {});
  client = undefined;
}

/** VS Code withholds an untrusted workspace's `plfmt.path`, as package.json asks. */
function binary(context: ExtensionContext): string {
  const chosen = workspace.getConfiguration("plfmt").get<string>("path")?.trim();
  if (!chosen) return context.asAbsolutePath(process.platform === "win32" ? "plfmt.exe" : "plfmt");
  if (/^~[/\\]/.test(chosen)) return path.join(homedir(), chosen.slice(1));
  // The user's own `bin/plfmt` must not start a program of an untrusted folder either.
  const folder = workspace.isTrusted ? workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
  return path.basename(chosen) === chosen ? chosen : path.resolve(folder ?? homedir(), chosen);
}

function offerSettings(command: string): void {
  void window.showErrorMessage(`plfmt: cannot run ${command}`, "Open Settings").then((answer) => {
    if (answer) void commands.executeCommand("workbench.action.openSettings", "plfmt.path");
  });
}
