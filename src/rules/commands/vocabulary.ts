import { nearestName } from "../../text/names.js";
import type { CommandRow } from "./row.js";
import { COMMAND_GROUPS } from "./table.js";

/** The words after the bot's name, taken apart. */
export interface Phrase {
  /** `fcp` or `pr`, if the words start with one. */
  prefix?: string;
  /** The spelling of a command, in lower case; else the first word. */
  head: string;
  rest: string;
  /** The label alias that the words stand for. */
  alias?: string;
  row?: CommandRow;
}

const ROWS = new Map(
  Object.values(COMMAND_GROUPS)
    .flat()
    .flatMap((row) => row.spellings.map((spelling) => [spelling, row] as const)),
);

export const rowOf = (spelling: string): CommandRow | undefined => ROWS.get(spelling);

const WORD = String.raw`[^\s:,;.!?？+(…–—\p{Extended_Pictographic}]+`;
const HEADS = {
  1: new RegExp(String.raw`^(?:[fr]\?|${WORD})`, "iu"),
  2: new RegExp(`^${WORD} ${WORD}`, "u"),
};

/** Splits off the first `count` words, without the punctuation that may follow them. */
function splitWords(text: string, count: 1 | 2): [head: string, rest: string] {
  const head = HEADS[count].exec(text)?.[0] ?? "";
  const rest = text.slice(head.length);
  // `/status.html` and `/status?all` are paths, not `status` and some prose.
  if (/^[.?]\w/.test(rest)) return ["", text];
  return [head.toLowerCase(), rest.replace(/^[\s:,]+/, "")];
}

export function readPhrase(text: string): Phrase {
  const [first, afterFirst] = splitWords(text, 1);
  const prefix = first === "fcp" || first === "pr" ? first : undefined;
  const words = prefix ? afterFirst : text;
  const pair = splitWords(words, 2);
  const [head, rest] = ROWS.has(pair[0]) ? pair : splitWords(words, 1);
  return { prefix, head, rest, row: ROWS.get(head) };
}

/** A command's usage without its optional parts. */
export const shortUsage = ({ usage }: CommandRow): string => usage.replace(/ \[[^\]]*\]/g, "");

/** Whether another bot that answers to the same name has this word too. */
export const isContested = (spelling: string): boolean =>
  ROWS.get(spelling)?.contested?.includes(spelling) ?? false;

const SPELLINGS = [...ROWS.keys()];
const UNCONTESTED = SPELLINGS.filter((spelling) => !isContested(spelling));

/** triagebot's and Prow's words that are one slip away from ours. */
const OTHER_BOTS = ["reviewer", "stats", "unlabel", "relabel"];

/** Whom the words are for: only this bot, a handle that may be another bot's, or a name that many share. */
type Audience = "ours" | "handle" | "shared";

/** The command that these words are a near miss of. The less sure that they are for this bot, the nearer it must be. */
export function nearMiss({ head, rest }: Phrase, audience: Audience): CommandRow | undefined {
  // `fpc merge` is a near miss too.
  const meantFcp = nearestName(head, ["fcp"]) && readPhrase(rest).row;
  if (meantFcp) return meantFcp;
  if (audience === "shared" && (head.length < 5 || OTHER_BOTS.includes(head))) return undefined;
  const mostSlips = { ours: undefined, handle: head.length > 6 ? 2 : 1, shared: 1 }[audience];
  const nearest = (typed: string) =>
    nearestName(typed, audience === "shared" ? UNCONTESTED : SPELLINGS, mostSlips);
  return ROWS.get(nearest(head.replace(/[*_`]/g, "")) ?? nearest(`${head} ${splitWords(rest, 1)[0]}`) ?? "");
}
