import type { Config } from "../../config/schema.js";
import { hasName, nearestName, sameName } from "../../text/names.js";
import type { Command } from "../model/command.js";
import type { Hint } from "../model/hint.js";
import { NOBODY, SLASH } from "./addresses.js";
import type { CommandRow } from "./row.js";
import { isQuestion, isSentence } from "./sentences.js";
import { isContested, nearMiss, type Phrase, readPhrase, rowOf, shortUsage } from "./vocabulary.js";

/** The App's name, and the config. Without `handles` it is a first look, which keeps all that any config could accept. */
export interface Addressing extends Partial<Pick<Config, "labels" | "assign" | "teams">> {
  appSlug: string;
  handles?: readonly string[];
}

export interface Meaning {
  command: Command;
  /** Absent if there is nothing to run. */
  row?: CommandRow;
}

/** In a workflow the bot posts as `github-actions`, and has no App whose name people could use. */
export const isOurs = (handle: string, { appSlug }: Addressing): boolean =>
  hasName(["bot", appSlug], handle) || (appSlug === "github-actions" && sameName(handle, "fcpbot"));

const isShared = (handle: string): boolean => handle === SLASH || sameName(handle, "rustbot");

export const hint = (why: Hint["why"], meant: string): Meaning => ({ command: { type: "hint", why, meant } });

const unknown = (suggestion?: string): Meaning => ({
  command: { type: "invalid", refusal: { reason: "unknown-command", suggestion } },
});

function isLeftToOthers({ prefix, head, row }: Phrase, handle: string, addressing: Addressing): boolean {
  if (isOurs(handle, addressing)) return false;
  if (row?.section && addressing.handles && !addressing[row.section]) return true;
  return isShared(handle) && !prefix && isContested(head);
}

function aliasesFor(handle: string, addressing: Addressing): string[] {
  const { aliases = {}, shortcuts } = addressing.labels ?? {};
  return shortcuts || isOurs(handle, addressing) ? Object.keys(aliases) : [];
}

/** The first clause, if it is short enough to be an alias. Without that bound a first look would keep every reply. */
function aliasWords(text: string): string | undefined {
  const [words = ""] = text.split(/[,.!;?](?= |$)| \p{Extended_Pictographic}/u, 1);
  return /^[^\s@"]+(?: [^\s"]+){0,2}$/.test(words) ? words : undefined;
}

/** The command in these words, if it is one that the bot takes under this handle. A label alias is one too. */
export function knownPhrase(text: string, handle: string, addressing: Addressing): Phrase | undefined {
  const phrase = readPhrase(text);
  if (phrase.row && !isLeftToOthers(phrase, handle, addressing)) return phrase;
  if (handle === NOBODY) return undefined;
  const words = aliasWords(text);
  const isAlias = words && (!addressing.handles || hasName(aliasesFor(handle, addressing), words));
  if (!isAlias) return undefined;
  const rest = `"${words}"${text[words.length] === "?" ? "?" : ""}`;
  return { head: "label", rest, alias: words, row: rowOf("label") };
}

/** What `hold cancel` and the like stand for. */
const OPPOSITES: Record<string, string> = {
  hold: "unhold",
  reviewed: "unreviewed",
  abstain: "unreviewed",
  second: "unreviewed",
  answered: "unanswered",
  claim: "unclaim",
};

/** Whatever else is followed by `cancel` must not run either: its writer wants the opposite. */
function undo({ rest }: Phrase, row: CommandRow): Meaning | undefined {
  const [taken, more] = /^cancel(?:l?ed)?(?![\w-])( \w)?/i.exec(rest) ?? [];
  if (!taken || row.freeText || row.type === "label" || (more && /NAME/.test(row.usage))) return undefined;
  const opposite = rowOf(OPPOSITES[row.spellings[0] ?? ""] ?? "");
  if (opposite) return more ? hint("sentence", opposite.usage) : parseRow(opposite, "");
  return unknown(
    row.type === "propose" ? "fcp cancel" : row.type === "breaking" ? "not breaking" : undefined,
  );
}

function parseRow(row: CommandRow, text: string): Meaning {
  const command = row.parse(text) ?? { type: "invalid", refusal: { reason: "malformed", usage: row.usage } };
  return command.type === "invalid" ? { command } : { command, row };
}

/** `cancel my review` is about a vote, and must not end the proposal. */
function cancelsOwn({ rest }: Phrase, row: CommandRow): Meaning | undefined {
  const [, what] = /^(?:my |the )?(hold|concern|review|vote|tick|approval|second)/i.exec(rest) ?? [];
  if (row.type !== "cancel" || !what) return undefined;
  return hint("sentence", { hold: "unhold", concern: "resolve NAME" }[what.toLowerCase()] ?? "unreviewed");
}

export function meaningOf(phrase: Phrase, row: CommandRow): Meaning {
  if (isQuestion(phrase)) return hint("question", phrase.alias ?? shortUsage(row));
  const undone = undo(phrase, row) ?? cancelsOwn(phrase, row);
  if (undone) return undone;
  return isSentence(phrase) ? hint("sentence", shortUsage(row)) : parseRow(row, phrase.rest);
}

/** Words that start a line and are no command. After a handle they may be meant for another bot, but `fcp` is ours. */
export function meaningOfUnknown(text: string, handle: string, addressing: Addressing): Meaning | undefined {
  if (handle === NOBODY) return undefined;
  const phrase = readPhrase(text);
  const mustAnswer = isOurs(handle, addressing) || phrase.prefix === "fcp";
  const aliases = aliasesFor(handle, addressing);
  const alias = nearestName(phrase.head, aliases, 1);
  const row = phrase.row
    ? undefined
    : nearMiss(phrase, mustAnswer ? "ours" : isShared(handle) ? "shared" : "handle");
  if (mustAnswer) return unknown(alias ?? (row && shortUsage(row)));
  if (alias && aliasWords(text)) return hint(hasName(aliases, phrase.head) ? "sentence" : "near-miss", alias);
  const isNear = row && !isLeftToOthers({ ...phrase, row }, handle, addressing);
  return isNear ? hint("near-miss", shortUsage(row)) : undefined;
}
