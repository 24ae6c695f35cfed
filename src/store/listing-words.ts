import type { ThreadState } from "../rules/model/state.js";
import { storable } from "./tables.js";

/** PostgreSQL limits the size of an index entry. */
export const SUBJECT_LIMIT = 255;
const MOST_LINES = 20;

/** Words as search compares them: without case or accents. */
export const wordsIn = (text: string): string[] =>
  storable(text).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().match(/\S+/g) ?? [];

/** The words by which a thread is found. */
export function searchWords({ thread, proposals, concerns, polls, diff }: ThreadState): string[] {
  const texts = [
    `#${thread.number}`,
    thread.title,
    thread.author.login,
    ...proposals.flatMap(({ proposer, teams }) => [proposer.login, ...teams.map(({ name }) => name)]),
    ...[...concerns, ...proposals.flatMap(({ ended }) => ended?.concerns ?? [])].map(({ name }) => name),
    ...polls.map(({ question }) => question),
    ...(diff?.findings ?? []).flatMap(({ feature }) => feature ?? []),
  ];
  return [...new Set(texts.flatMap(wordsIn))];
}

/** The same, in lines that fit the index. Every word has a space on both sides. */
export function searchLines(state: ThreadState): string[] {
  const lines: string[] = [];
  for (const word of searchWords(state)) {
    const longer = `${lines.at(-1)}${word} `;
    if (lines.length > 0 && longer.length <= SUBJECT_LIMIT) lines[lines.length - 1] = longer;
    else lines.push(` ${word} `);
  }
  return lines.slice(0, MOST_LINES);
}

/** What a line must contain for a word of a query: any part of a word will do, but `#12` is not `#120`. */
export const soughtFor = (word: string): string => (/^#\d+$/.test(word) ? ` ${word} ` : word);
