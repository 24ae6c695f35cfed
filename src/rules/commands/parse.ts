import { hasName, nearestName, sameName } from "../../text/names.js";
import { type ProseLine, proseLines } from "../../text/prose.js";
import type { Command } from "../model/command.js";
import type { CommandRow } from "./row.js";
import { COMMAND_GROUPS } from "./table.js";

export interface Addressing {
  appSlug: string;
  /** Without the list, every name is taken for a handle: for a first look, before the config is known. */
  handles?: readonly string[];
}

export interface Invocation {
  /** The command as written, without the bot's name. */
  text: string;
  command: Command;
  /** Absent if the command is invalid. */
  row?: CommandRow;
}

const COMMAND_LIMIT = 100;
const SLASH = "/";
const ADDRESS_SIGN = /[@/]/;

const SPECS = new Map(
  Object.values(COMMAND_GROUPS)
    .flat()
    .flatMap((spec) => spec.spellings.map((spelling) => [spelling, spec] as const)),
);

const NAME = String.raw`@([a-z\d][\w-]*)(?:\[bot\])?(?![\w/'’-])\s*[:,]?\s*`;
const LINE_START = new RegExp(String.raw`^[\s\u200b]*(?:${NAME}|/(?=[a-z]))`, "i");
const LABEL_WORD = String.raw`(?:modify\s+)?labels?(?![\w-])`;
const LABEL_IN_LINE = new RegExp(
  String.raw`(?<![\w/-])@([a-z\d][\w-]{0,38})(?:\[bot\])?(?:\s?:\s{0,9}|\s{1,9})(?=${LABEL_WORD})|(?<=\s)/(?=${LABEL_WORD}(?:\sto)?:?\s"?[+-])`,
  "gi",
);

/** Each place where the line addresses the bot, with what follows up to the next such place. */
function addresses(
  { text, bare }: ProseLine,
  answersTo: (handle: string) => boolean,
): { handle: string; rest: string }[] {
  if (!ADDRESS_SIGN.test(bare)) return [];
  const first = LINE_START.exec(bare);
  const later = [...bare.matchAll(LABEL_IN_LINE)].filter(({ index }) => index >= (first?.[0].length ?? 0));
  const all = (first ? [first, ...later] : later).filter((match) => answersTo(match[1] ?? SLASH));
  return all.map((match, position) => ({
    handle: match[1] ?? SLASH,
    rest: text.slice(match.index + match[0].length, all[position + 1]?.index),
  }));
}

/** A `?` is part of the word, so that `reviewed?` approves nothing. */
const WORD = String.raw`[^\s:,;.!+(…–—\p{Extended_Pictographic}]+`;
const HEADS = { 1: new RegExp(String.raw`^(?:f\?|${WORD})`, "iu"), 2: new RegExp(`^${WORD} ${WORD}`, "u") };

/** Splits off the first `count` words, without the punctuation that may follow them. */
function splitWords(text: string, count: 1 | 2): [head: string, rest: string] {
  const head = HEADS[count].exec(text)?.[0] ?? "";
  const rest = text.slice(head.length);
  // `/status.html` is a path, not `status` and some prose.
  if (/^\.\w/.test(rest)) return ["", text];
  return [head.toLowerCase(), rest.replace(/^[\s:,]+/, "")];
}

function suggestion(text: string): string | undefined {
  const spellings = [...SPECS.keys()];
  const nearest = ([1, 2] as const)
    .map((count) => splitWords(text, count)[0])
    .find((head) => nearestName(head, spellings));
  return nearest ? SPECS.get(nearestName(nearest, spellings) ?? "")?.usage.replace(/ \[.*/, "") : undefined;
}

/** `fpc merge` is a near miss too. */
const unknown = (text: string): Command => {
  const [first, rest] = splitWords(text, 1);
  const guess = nearestName(first, ["fcp"]) ? suggestion(rest) : suggestion(text);
  return { type: "invalid", refusal: { reason: "unknown-command", suggestion: guess } };
};

function parseCommand(text: string, handle: string, ours: boolean): Omit<Invocation, "text"> | undefined {
  const [first, afterFirst] = splitWords(text, 1);
  const prefixed = first === "fcp" || first === "pr";
  const phrase = prefixed ? afterFirst : text;
  for (const count of [2, 1] as const) {
    const [head, rest] = splitWords(phrase, count);
    const spec = SPECS.get(head);
    if (!spec) continue;
    const shared = !ours && (handle === SLASH || sameName(handle, "rustbot"));
    if (shared && !prefixed && spec.contested?.includes(head)) return undefined;
    const command = spec.parse(rest) ?? {
      type: "invalid",
      refusal: { reason: "malformed", usage: spec.usage },
    };
    return command.type === "invalid" ? { command } : { command, row: spec };
  }
  // Any other word may be meant for another bot, but `fcp` is ours.
  return ours || first === "fcp" ? { command: unknown(phrase) } : undefined;
}

/** The commands of a comment, in order. Never throws. */
export function parseCommands(body: string, { appSlug, handles }: Addressing): Invocation[] {
  if (!ADDRESS_SIGN.test(body)) return [];
  const invocations: Invocation[] = [];
  const isOurs = (handle: string) => hasName(["bot", appSlug], handle);
  const answersTo = (handle: string) =>
    isOurs(handle) || handle === SLASH || !handles || hasName(handles, handle);
  for (const { handle, rest } of proseLines(body).flatMap((line) => addresses(line, answersTo))) {
    const text = rest
      .replace(/\s+/g, " ")
      .trim()
      .replace(/ ?(?:\.{1,3}|!{1,3})$/, "");
    const parsed = parseCommand(text, handle, isOurs(handle));
    if (!parsed) continue;
    if (invocations.length === COMMAND_LIMIT) {
      const refusal = { reason: "too-many", what: "commands", limit: COMMAND_LIMIT } as const;
      return [{ text, command: { type: "invalid", refusal } }];
    }
    invocations.push({ text, ...parsed });
  }
  return invocations;
}
