import type { Phrase } from "./vocabulary.js";

/** Tells a command from a sentence that starts with, or holds, the same words. */

const anyOf = (words: string): string => `(?:${words.replaceAll(" ", "|")})(?![\\w-])`;

/** Words that carry a sentence on, and that no name starts with. */
const LINK = anyOf(
  "is are was were be been has have had does did will would can could should may might must seems works means " +
    "command commands to if or and but when once after before until unless because so that which then instead " +
    "about by with from on in at here there now again later already yet yesterday tomorrow",
);
const POINTER = anyOf("the a an this these those it its me my us our you your them their i we");

const STARTS_WITH_LINK = new RegExp(`^${LINK}`, "i");
const STARTS_AS_PROSE = new RegExp(`^(?!to\\b)(?:${LINK}|${POINTER})(?!$)`, "i");
const HAS_LINK = new RegExp(`(?:^| )(?!and |to )${LINK}`, "i");

const SENTENCE_END = /[.!;?？](?= |$)/;
const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);
const takesArguments = ({ row }: Phrase): boolean => /[A-Z]/.test(row?.usage ?? "");

/** rfcbot's `cancelled`, `merging` and `review`, with which an ordinary sentence may start. */
const isInflected = ({ head, row }: Phrase): boolean =>
  head !== row?.spellings[0] && head !== "seconded" && /(?:ed|ing|s|^review)$/.test(head);

/** A concern's name and a poll may be questions, and `status?` and `f?` are asked as they stand. */
export function isQuestion(phrase: Phrase): boolean {
  const { head, rest, row } = phrase;
  // After a dash or in brackets, a question is a remark of its own.
  if (row?.answer || head.endsWith("?") || /^[(–—]/.test(rest)) return false;
  if (row?.freeText && hasWords(rest) && (row.type !== "concern" || !isInflected(phrase))) return false;
  return /[?？]/.test(/[.!;?？]+(?=[ )]|$)/.exec(rest)?.[0] ?? "");
}

/** `review is still to come`, `merged. Thanks`, `concerned about this`. */
export function isSentence(phrase: Phrase): boolean {
  const { rest, row } = phrase;
  // What `resolved` is followed by is compared with the open concerns, so it cannot be misread.
  if (!isInflected(phrase) || row?.type === "resolve") return false;
  if (!takesArguments(phrase)) return hasWords(rest);
  if (row?.type === "poll" && rest.endsWith("?")) return false;
  return STARTS_AS_PROSE.test(rest) || (row?.type === "propose" && /^[.!;(…–—]/.test(rest) && hasWords(rest));
}

/** For a command in the middle of a sentence: whether that sentence holds nothing more than its arguments. */
export function endsSentence(phrase: Phrase): boolean {
  const [own = ""] = phrase.rest.split(SENTENCE_END, 1);
  if (!takesArguments(phrase)) return !hasWords(own);
  if (/^(?:NAME|TEAMS?|QUESTION)\b/.test(own)) return false;
  return (
    !(phrase.row?.freeText ? STARTS_WITH_LINK : HAS_LINK).test(own) ||
    (phrase.row?.type === "poll" && phrase.rest.includes("?"))
  );
}
