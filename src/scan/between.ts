import { diffArrays } from "diff";

const CONTEXT = 3;
/** The search takes up to edits² and edits × lines steps; each is held to about a second. */
const MOST_EDITS = 3_000;
const MOST_STEPS = 100_000_000;

/** The hunks that turn one version of a file into another, or undefined if finding them is too much work. */
export function patchBetween(before: string, after: string): string | undefined {
  const [oldLines, newLines] = [linesOf(before), linesOf(after)];
  // A line that only one version has cannot be context. Leaving those out of the search makes
  // thousands of like replacements, the usual reason why GitHub omits a patch, cost nothing.
  const [oldShared, newShared] = [sharedWith(oldLines, newLines), sharedWith(newLines, oldLines)];
  const changes = diffArrays(oldShared, newShared, {
    comparator: (old, now) => oldLines[old] === newLines[now],
    maxEditLength: Math.min(MOST_EDITS, Math.ceil(MOST_STEPS / (oldShared.length + newShared.length + 1))),
  });
  if (!changes) return undefined;

  const rows: string[] = [];
  let [oldAt, newAt, oldSeen, newSeen] = [0, 0, 0, 0];
  const changeUpTo = (oldEnd = oldLines.length, newEnd = newLines.length) => {
    while (oldAt < oldEnd) rows.push(`-${oldLines[oldAt++]}`);
    while (newAt < newEnd) rows.push(`+${newLines[newAt++]}`);
  };
  for (const { added, removed, count } of changes) {
    if (added) newSeen += count;
    else if (removed) oldSeen += count;
    else {
      for (let left = count; left > 0; left--) {
        changeUpTo(oldShared[oldSeen++], newShared[newSeen++]);
        rows.push(` ${oldLines[oldAt++]}`);
        newAt++;
      }
    }
  }
  changeUpTo();
  return formatHunks(rows);
}

function linesOf(text: string): string[] {
  const lines = text.split(/\r?\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

/** The indices of the lines that the other version has too. */
function sharedWith(lines: string[], otherLines: string[]): number[] {
  const others = new Set(otherLines);
  return lines.flatMap((line, index) => (others.has(line) ? index : []));
}

function formatHunks(rows: string[]): string {
  const shown = new Uint8Array(rows.length + 1);
  rows.forEach((row, index) => {
    if (row[0] !== " ")
      shown.fill(1, Math.max(0, index - CONTEXT), Math.min(rows.length, index + CONTEXT + 1));
  });
  const range = (passed: number, count: number) => `${count > 0 ? passed + 1 : passed},${count}`;
  const hunks: string[] = [];
  let [oldPassed, newPassed, end] = [0, 0, 0];
  for (let start = shown.indexOf(1); start >= 0; start = shown.indexOf(1, end)) {
    oldPassed += start - end;
    newPassed += start - end;
    end = shown.indexOf(0, start);
    const body = rows.slice(start, end);
    const oldCount = body.filter((row) => row[0] !== "+").length;
    const newCount = body.filter((row) => row[0] !== "-").length;
    hunks.push(`@@ -${range(oldPassed, oldCount)} +${range(newPassed, newCount)} @@\n${body.join("\n")}`);
    oldPassed += oldCount;
    newPassed += newCount;
  }
  return hunks.join("\n");
}
