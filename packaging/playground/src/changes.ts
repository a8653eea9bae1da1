// Finds the lines that a setting has changed.

import { diffArrays } from "diff";

/** A diff takes time as the square of its edits, and this one runs on the page's thread. */
const MOST_EDITS = 2000;

/** The indices of the lines that are new in `after`, or that follow a place where some went. */
export function changedLines(before: string[], after: string[]): number[] {
  const parts = diffArrays(before, after, { maxEditLength: MOST_EDITS });
  if (!parts) return linesInNewCompany(before, after);
  const changed = new Set<number>();
  let line = 0;
  for (const { added, removed, count } of parts) {
    if (removed) {
      changed.add(Math.min(line, after.length - 1));
      continue;
    }
    if (added) for (let step = 0; step < count; step++) changed.add(line + step);
    line += count;
  }
  return [...changed];
}

/** An estimate in linear time: the lines that never came after the line now above them. */
function linesInNewCompany(before: string[], after: string[]): number[] {
  // What follows the last line end is no blank line, and neither is the start of the text.
  const pairs = (lines: string[]): string[] =>
    lines.slice(0, -1).map((line, index) => JSON.stringify([lines[index - 1], line]));
  const known = new Set(pairs(before));
  return pairs(after).flatMap((pair, index) => (known.has(pair) ? [] : index));
}
