// Makes the links and the picture of a README lead to one commit on GitHub, since PyPI shows
// the page without the files beside it: readme.ts FILE REPOSITORY_URL COMMIT

import { readFileSync, writeFileSync } from "node:fs";

const [file, repository, commit] = process.argv.slice(2) as [string, string, string];

const RELATIVE_LINK = /(!?)(\[[^\]]*\])\((?!\w+:|#)([^)]+)\)/g;

const absolute = (_: string, bang: string, label: string, path: string): string =>
  `${bang}${label}(${repository}/${bang ? "raw" : "blob"}/${commit}/${path})`;

writeFileSync(file, readFileSync(file, "utf8").replace(RELATIVE_LINK, absolute));
