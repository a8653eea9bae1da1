// The README as a release gives it to PyPI.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { top } from "./support.ts";

test("each link and the picture lead to a file of the repository", (t) => {
  const scratch = mkdtempSync(path.join(tmpdir(), "plfmt-"));
  t.after(() => rmSync(scratch, { recursive: true }));
  const copy = path.join(scratch, "README.md");
  copyFileSync(path.join(top, "README.md"), copy);
  const repository = "https://example.invalid/plfmt";
  execFileSync(process.execPath, [`${top}/packaging/scripts/readme.ts`, copy, repository, "c0de"]);

  const page = readFileSync(copy, "utf8");
  assert.ok(page.includes(`](${repository}/raw/c0de/docs/playground.png)`));
  assert.ok(page.includes(`[Style](${repository}/blob/c0de/docs/style.md)`));
  for (const [, link = ""] of page.matchAll(/\]\(([^)#]+)/g)) {
    assert.match(link, /^https:/);
    assert.ok(existsSync(path.join(top, link.split("/c0de/")[1] ?? "")), link);
  }
});
