// Packs the extension around the files that are already in a folder, the binary
// among them: extension.ts FOLDER VERSION PLATFORM OUT.vsix

import { appendFileSync, copyFileSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { bundle, licences } from "./bundle.ts";

const [folder, version, target, out] = process.argv.slice(2) as [string, string, string, string];
const source = (name: string): string => path.join("packaging/vscode", name);
const staged = (name: string): string => path.join(folder, name);

const { code, packages } = bundle(source("extension.ts"), {
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
writeFileSync(staged("extension.js"), code);
appendFileSync(staged("LICENSE-THIRD-PARTY"), `\n${licences(packages)}`);
for (const name of ["README.md", "grammar.json", "icon.png", "language-configuration.json"]) {
  copyFileSync(source(name), staged(name));
}
const manifest = JSON.parse(readFileSync(source("package.json"), "utf8"));
writeFileSync(staged("package.json"), JSON.stringify({ ...manifest, version }, null, 2));
writeFileSync(staged(".vscodeignore"), "CHANGELOG.md\ncompletions\ndocs\nplfmt.1\n");

await createVSIX({
  cwd: folder,
  packagePath: path.resolve(out),
  target,
  dependencies: false,
  allowMissingRepository: true,
  // It looks for one file, LICENSE, and there are three.
  skipLicense: true,
});
