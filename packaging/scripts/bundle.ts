// Bundles TypeScript, and gathers the licences of what goes into a package.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { type BuildOptions, buildSync } from "esbuild";

export interface Bundle {
  code: string;
  /** The folders of the npm packages in it. */
  packages: string[];
}

export function bundle(entry: string, options: BuildOptions = {}): Bundle {
  const { outputFiles, metafile } = buildSync({
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  );
  return { code: outputFiles.map((file) => file.text).join(""), packages: [...new Set(folders)] };
}

interface Crate {
  name: string;
  version: string;
  source: string | null;
  manifest_path: string;
}

/** The folders of the outside crates that a build for `target` links. */
export function crates(manifest: string, target: string): string[] {
  const cargo = (...words: string[]): string =>
    execFileSync("cargo", [...words, "--manifest-path", manifest], {
      encoding: "utf8",
      maxBuffer: Number.POSITIVE_INFINITY,
    });
  const tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", "--target", target);
  const linked = new Set(tree.match(/^\S+ \S+/gm));
  const all: Crate[] = JSON.parse(
    cargo("metadata", "--format-version=1", "--filter-platform", target),
  ).packages;
  return all
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map((found) => path.dirname(found.manifest_path));
}

/** Each licence text in `folders` once, under the names of those that have it. */
export function licences(folders: string[]): string {
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
      .map((entry) => ({
        owner: folder.match(/(?:@[^/]+\/)?[^/]+$/)?.[0],
        text: readFileSync(path.join(folder, entry.name), "utf8").trim(),
      })),
  );
  return [...Map.groupBy(files, ({ text }) => text)]
    .map(([text, same]) => `==== ${same.map(({ owner }) => owner).join(", ")}\n\n${text}\n`)
    .join("\n");
}
