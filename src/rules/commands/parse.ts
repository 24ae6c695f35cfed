import { hasName } from "../../text/names.js";
import { type Address, type AddressedLine, addressedLines, NOBODY, SLASH } from "./addresses.js";
import {
  type Addressing,
  hint,
  isOurs,
  knownPhrase,
  type Meaning,
  meaningOf,
  meaningOfUnknown,
} from "./meaning.js";
import { endsSentence } from "./sentences.js";
import { type Phrase, shortUsage } from "./vocabulary.js";

export type { Addressing };

export interface Invocation extends Meaning {
  /** The command as written, without the bot's name. */
  text: string;
  /** It may not have been meant for the bot at all, so only a member is answered. */
  membersOnly?: true;
}

const COMMAND_LIMIT = 100;
const HINT_LIMIT = 10;
/** How much is read of a command that will not be run. */
const GLANCE = 120;

const LABEL_WORD = /^(?:modify\s+)?labels?(?![\w-])/i;
const SIGNED = /^(?:modify\s+)?labels?(?:\sto)?:?\s"?[+-]/i;

const tidy = (text: string): string =>
  text
    .replace(/\s+/g, " ")
    .trim()
    .replace(/ ?(?:\.{1,3}|!{1,3})$/, "");

/** `label` is the one command that also runs after other words, unless it is only being talked about. */
function runs(
  { text, doubt }: AddressedLine,
  { handle, starts, end }: Address,
  addressing: Addressing,
): boolean {
  if (doubt) return false;
  if (starts === "line") return true;
  const words = text.slice(end, end + GLANCE);
  if (!LABEL_WORD.test(words)) return false;
  if (SIGNED.test(words)) return true;
  const phrase = handle === SLASH ? undefined : knownPhrase(tidy(words), handle, addressing);
  return phrase !== undefined && (starts === "clause" || endsSentence(phrase));
}

/** In the middle of a sentence, `/status` is a path, and the words after `fcp merge` are seldom teams. */
function standsAlone(
  phrase: Phrase,
  { command }: Meaning,
  handle: string,
  { teams = {} }: Addressing,
): boolean {
  const { prefix, head, row } = phrase;
  if (handle === SLASH && !prefix && (row?.answer || head !== row?.spellings[0])) return false;
  const names = Object.keys(teams);
  const isTeam = (name: string) => names.length === 0 || hasName(names, name) || /^(?:T-|@.*\/)/i.test(name);
  return endsSentence(phrase) && ("teams" in command ? command.teams.every(isTeam) : true);
}

/** Up to the end of the emphasis, brackets, HTML element or table cell that the command stands in. */
function withoutClosers(words: string, before = ""): string {
  const inside = words.replace(/<\/\w+>.*| \|(?: .*|$)/, "");
  return /[*_]/.test(before)
    ? inside.replace(/[*_]+(?=[\s.,!?]|$).*/, "")
    : inside.replace(/^([^(]*)\).*/, "$1");
}

const withoutRemarks = (text: string, { row }: Phrase): string =>
  row?.freeText ? text : text.replace(/[.!;] .*/, "");

/** A known command in a place where it does not run gets a hint, unless it is part of a sentence. */
function misplaced(line: AddressedLine, address: Address, addressing: Addressing): Invocation | undefined {
  const { handle, starts, at, end } = address;
  const words = line.text.slice(end, end + GLANCE);
  const text = tidy(withoutClosers(words, line.text[at - 1]));
  const phrase = knownPhrase(text, handle, addressing);
  if (!phrase?.row) return undefined;
  const meaning = meaningOf(phrase, phrase.row);
  if (!starts && !standsAlone(phrase, meaning, handle, addressing)) return undefined;
  const meant =
    meaning.row && words.length < GLANCE
      ? withoutRemarks(text, phrase)
      : (phrase.alias ?? shortUsage(meaning.row ?? phrase.row));
  return { text, ...hint(line.doubt ?? "mid-line", meant), membersOnly: true };
}

function placed(text: string, handle: string, addressing: Addressing): Invocation | undefined {
  const phrase = knownPhrase(text, handle, addressing);
  const meaning = phrase?.row ? meaningOf(phrase, phrase.row) : meaningOfUnknown(text, handle, addressing);
  if (!meaning) return undefined;
  const membersOnly = meaning.command.type === "hint" && !isOurs(handle, addressing);
  return { text, ...meaning, ...(membersOnly && { membersOnly }) };
}

function* invocationsIn(line: AddressedLine, addressing: Addressing): Generator<Invocation | undefined> {
  const { handles } = addressing;
  const answersTo = ({ handle }: Address) =>
    !handles || isOurs(handle, addressing) || hasName([SLASH, NOBODY, ...handles], handle);
  const addresses = line.addresses.filter(answersTo);
  const running = new Set(addresses.filter((address) => runs(line, address, addressing)));
  const inOrder = [...running];
  for (const [index, { handle, end }] of inOrder.entries())
    yield placed(tidy(line.text.slice(end, inOrder[index + 1]?.at)), handle, addressing);
  for (const address of addresses) if (!running.has(address)) yield misplaced(line, address, addressing);
}

/** The commands of a comment in order, and then hints for what only looks like one. Never throws. */
export function parseCommands(body: string, addressing: Addressing): Invocation[] {
  const commands: Invocation[] = [];
  const hints = new Map<string, Invocation>();
  for (const line of addressedLines(body)) {
    for (const invocation of invocationsIn(line, addressing)) {
      if (!invocation) continue;
      const { text, command } = invocation;
      if (command.type === "hint") {
        if (hints.size < HINT_LIMIT) hints.set(text, invocation);
      } else if (commands.push(invocation) > COMMAND_LIMIT) {
        const refusal = { reason: "too-many", what: "commands", limit: COMMAND_LIMIT } as const;
        return [{ text, command: { type: "invalid", refusal } }];
      }
    }
  }
  for (const { text } of commands) hints.delete(text);
  return [...commands, ...hints.values()];
}
