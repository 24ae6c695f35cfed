import type { Repo, ThreadRef } from "../rules/model/thread.js";
import { MENTION_LIMIT } from "../text/names.js";

/** GitHub takes this many characters in a body. */
export const BODY_LIMIT = 65_536;

export function clip(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

export const oneLine = (text: string): string => text.replace(/[\s\u0085]+/g, " ").trim();

export const escapeMarkdown = (text: string): string =>
  text.replace(/[\\`*[\]<>|~&$]|(?<=<)!|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");

/** Someone's text as inline code. */
export function code(text: string): string {
  const inner = oneLine(text).replaceAll("`", "'").replaceAll("<!", "<\u200b!");
  return inner === "" ? "` `" : `\`${inner}\``;
}

const CODE_OR_MENTIONS = /((?:`[^`]+`|(?<![a-z\d])@[\w/@-]+)+)/i;

/** A word that is an address and nothing else, in which no character can mean anything to Markdown. */
const WHOLE_URL = /(?<=^| )(https?:\/\/[\w.:/?#=%+&~-]*[a-z\d/])(?=[.,?]?(?: |$))/i;

/** Any other address is kept from becoming a link, which would swallow the backslashes and backticks after it. */
const escapeWords = (text: string): string =>
  escapeMarkdown(text)
    .replaceAll("\\`", "'")
    .replace(/:(?=\/\/)|(?<=www)\.|(?<= )\/(?=[a-z])/gi, "\\$&");

/** Splits at a pattern with one group, and writes the matches one way and the rest another. */
const alternate = (
  text: string,
  pattern: RegExp,
  match: (part: string) => string,
  rest: (part: string) => string,
): string =>
  text
    .split(pattern)
    .map((part, index) => (index % 2 === 1 ? match(part) : rest(part)))
    .join("");

/** Someone's text, on one line and as text: it can add no box, disguised link, mention, marker or command. */
export function plain(text: string): string {
  // A backslash does not stop a mention; only code does.
  const asCode = (part: string) => code(part.replaceAll("`", ""));
  const written = alternate(
    oneLine(text),
    WHOLE_URL,
    (url) => url,
    (words) => alternate(words, CODE_OR_MENTIONS, asCode, escapeWords),
  );
  return written.replace(/^(\d*)([-+#=/]|(?<=\d)[.)](?= ))/, "$1\\$2");
}

export const mention = (login: string): string => `@${login}`;

/** Names someone without notifying them. */
export const quietly = (login: string): string => code(`@${login}`);

export const command = (text: string): string =>
  `\`@bot ${oneLine(text).replaceAll("`", "")}\``.replaceAll("<!", "<\u200b!");

/** `text` is Markdown already. */
export const link = (text: string, url: string): string =>
  `[${text}](${url.replace(/[\s()<>\\`]/g, (unsafe) => `%${(unsafe.charCodeAt(0) & 0xff).toString(16).padStart(2, "0")}`)})`;

export const threadRef = (ref: ThreadRef, from: Pick<Repo, "id">): string =>
  ref.repoId === from.id
    ? `#${ref.number}`
    : ref.repo
      ? `${ref.repo}#${ref.number}`
      : "an issue in a private repository";

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;

const SERIES_LIMIT = 50;

/** `a, b and c` */
export function series(items: string[], word: "and" | "or" = "and"): string {
  const shown =
    items.length > SERIES_LIMIT
      ? [...items.slice(0, SERIES_LIMIT), `${items.length - SERIES_LIMIT} more`]
      : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${word} ${shown.at(-1)}`;
}

/** Mentions as many as GitHub will notify, and says so if there are more. */
export function mentions(logins: string[]): string {
  if (logins.length <= MENTION_LIMIT) return series(logins.map(mention));
  const rest = logins.slice(MENTION_LIMIT);
  return `${logins.slice(0, MENTION_LIMIT).map(mention).join(", ")} (GitHub notifies only ${MENTION_LIMIT} people per comment, so please tell ${series(rest.map(quietly))})`;
}

/** Mentions these people, if there are any, before the sentence. */
export const addressed = (logins: string[], sentence: string): string =>
  logins.length > 0 ? `${mentions(logins)}: ${sentence}` : sentence;

/** A list within a number of characters, which says how many items it left out. */
export function bullets(items: string[], budget = 20_000): string {
  const lines: string[] = [];
  let left = budget;
  for (const item of items) {
    left -= item.length + 3;
    if (left < 0) break;
    lines.push(`- ${item}`);
  }
  if (lines.length < items.length)
    lines.push(`- …and ${items.length - lines.length} more, left out to stay within GitHub's size limit.`);
  return lines.join("\n");
}

type Maybe = string | false | undefined;

export const paragraphs = (...parts: Maybe[]): string => parts.filter(Boolean).join("\n\n");
export const sentences = (...parts: Maybe[]): string => parts.filter(Boolean).join(" ");
