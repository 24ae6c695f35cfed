import { DAY } from "../../text/duration.js";
import { type ProseLine, proseLines } from "../../text/prose.js";
import type { Progress } from "../model/feature.js";
import { isThisRepo, type Repo } from "../model/thread.js";
import { type Turn, wakeAt, watchThread } from "../turn.js";

const INCLUDED_LIMIT = 50;
const UNCHECKED_LIMIT = 20;
const ITEM_LIMIT = 200;

const CHECKBOX = /^\s*(?:[-*+]|\d{1,9}[.)])\s+\[([ xX])\]\s+(?=\S)/;
const REFERENCE = /(?<![\w./-])(?:(?:https:\/\/[\w.:-]+\/)?([\w.-]+\/[\w.-]+)(?:#|\/issues\/)|#)(\d{1,9})\b/g;

/** The text of each `| Heading | … |` table row or `Heading: …` line. */
const rows = (lines: ProseLine[], heading: string): string[] =>
  lines.flatMap(({ bare, text }) => {
    const start = new RegExp(String.raw`^[\s|*_]{0,80}${heading}[*_\s]{0,80}[|:][*_]{0,2}`, "i").exec(bare);
    return start ? [text.slice(start[0].length).split("|")[0]?.trim() ?? ""] : [];
  });

const seeAlso = (repo: Repo, lines: ProseLine[]): number[] =>
  rows(lines, "see also")
    .flatMap((row) => [...row.matchAll(REFERENCE)])
    .flatMap(([, inRepo, number]) => (isThisRepo(repo, inRepo) ? [Number(number)] : []));

/** The search in a `Tracked issues` row: a link to one, or its words. Only this repository is searched. */
function trackedQuery(repo: Repo, lines: ProseLine[]): string | undefined {
  const [row = ""] = rows(lines, "tracked issues").map((text) => text.slice(0, 1000));
  const [, linkedRepo, parameters] =
    /https?:\/\/[^/\s]+\/([\w.-]+\/[\w.-]+)\/issues\/?\?([^\s)]+)/.exec(row) ?? [];
  const written =
    new URLSearchParams(parameters).get("q") ?? (/^\[(.*?)\]/.exec(row)?.[1] ?? row).replaceAll("`", "");
  const terms: string[] = written.match(/(?:[^\s"]|"[^"]*")+/g) ?? [];
  const scopes = terms.filter((term) => /^(?:repo:)?[\w.-]+\/[\w.-]+$|^(?:org|user):/i.test(term));
  if (![linkedRepo, ...scopes].every((scope) => isThisRepo(repo, scope?.replace(/^repo:/i, ""))))
    return undefined;
  const filters = terms.filter(
    (term) => !scopes.includes(term) && !/^(?:is|state):(?:open|closed)$/i.test(term),
  );
  return filters.length > 0 ? filters.join(" ") : undefined;
}

export function progressOf(turn: Turn): Progress {
  const { onGitHub: thread, repo } = turn;
  const progress: Progress = { done: 0, total: 0, unchecked: [], includes: [] };
  const own = proseLines(thread.body);
  // A set is iterated as it grows and holds each issue once, so `See also` loops end.
  const numbers = new Set([thread.number]);
  for (const number of numbers) {
    const body = number === thread.number ? thread.body : watchThread(turn, number)?.body;
    if (body === undefined) continue;
    if (number !== thread.number) progress.includes.push(number);
    const lines = number === thread.number ? own : proseLines(body);
    for (const { bare, text } of lines) {
      const [box, mark] = CHECKBOX.exec(bare) ?? [];
      if (!box) continue;
      progress.total++;
      if (mark !== " ") progress.done++;
      else if (progress.unchecked.length < UNCHECKED_LIMIT)
        progress.unchecked.push(text.slice(box.length, box.length + ITEM_LIMIT).trim());
    }
    for (const other of seeAlso(repo, lines)) if (numbers.size <= INCLUDED_LIMIT) numbers.add(other);
  }

  const query = trackedQuery(repo, own);
  const found = query === undefined ? undefined : turn.lookup.search(query);
  if (!found) return progress;
  // No webhook says that a search has new results.
  wakeAt(turn, turn.now + DAY);
  return { ...progress, done: found.closed, total: found.total, searched: true };
}
