import { parseDuration } from "../../text/duration.js";
import { uniqueNames } from "../../text/names.js";
import type { Command, LabelChange } from "../model/command.js";

const NAME_LIMIT = 200;

const words = (text: string): string[] =>
  text.split(/[\s,]+/).filter((word) => word !== "" && word.toLowerCase() !== "and");

/** The teams named, up to the end of the sentence. The manual's brackets may be typed too. */
export const teamList = (text: string): string[] =>
  words(text.replace(/[.!;](?: .*|$)|[—–(\p{Extended_Pictographic}].*/u, "").replace(/[[\]]/g, " "));

/** Backticks around a name are decoration; a pair inside it is part of it. */
function unquoted(text: string): string {
  const [, quote = "", inner = text] = /^(`{1,3}|")(.*)\1$/.exec(text) ?? [];
  return quote && inner.includes(quote) ? text : inner.trim();
}

export function named(text: string, build: (name: string) => Command): Command | undefined {
  if (text.length > NAME_LIMIT) {
    return { type: "invalid", refusal: { reason: "too-long", what: "name", limit: NAME_LIMIT } };
  }
  const name = unquoted(text);
  return /[^\s`.,;:!?]/.test(name) ? build(name) : undefined;
}

/** The `@logins` that the text starts with; the first may lack its `@`. */
export function people(type: "excuse" | "feedback", text: string): Command | undefined {
  const logins: string[] = [];
  for (const word of words(text)) {
    const [, at, login] = /^(@?)([a-z\d][\w-]{0,38})[.:;!?]*$/i.exec(word) ?? [];
    if (!login || (!at && logins.length > 0)) break;
    logins.push(login);
  }
  return logins.length > 0 ? { type, logins: uniqueNames(logins) } : undefined;
}

const LINK = /https?:\/\/[^\s<>()[\]`"]{1,500}/i;

export function recordArguments(text: string): Command | undefined {
  const [link = ""] = text.split(" ", 1);
  const url =
    LINK.exec(link)?.[0].replace(/[.,;]$/, "") ??
    /^(?:[\w.-]{1,39}\/[\w.-]{1,100})?#\d{1,10}\b/.exec(link)?.[0];
  return url
    ? { type: "record", link: url, teams: /[.;]$/.test(link) ? [] : teamList(text.slice(link.length)) }
    : undefined;
}

export function impactArguments(text: string): Command | undefined {
  const count = /^(?:\d{1,3}(?:,\d{3}){1,2}|\d{1,9})(?=,?\s|$)/.exec(text)?.[0];
  if (count === undefined) return undefined;
  return { type: "impact", affected: Number(count.replaceAll(",", "")), link: LINK.exec(text)?.[0] };
}

export function snoozeArguments(text: string): Command | undefined {
  const duration = parseDuration(/^(?:for )?([\d.]+ ?[a-z]+)/i.exec(text)?.[1] ?? "");
  return duration ? { type: "snooze", duration } : undefined;
}

/** `[NAME] [as warning|error] [for MILESTONE]`, the last two in either order. */
export function breakingArguments(text: string): Command | undefined {
  if (text === "") return { type: "breaking", declaration: {} };
  return named(` ${text}`, () => {
    const [asMode = "", mode] = /(?:^| )as (?:an? )?(warning|error)(?= for |$)/i.exec(text) ?? [];
    const rest = text.replace(asMode, "");
    const [, name = "", milestone = ""] =
      /^(`[^`]*`|"[^"]*"|.*?)(?:(?:^| )for (.+))?$/i.exec(rest.trim()) ?? [];
    // A mistyped mode must not become part of the name, leaving an error filed as a warning.
    if (/(?:^| )as(?: an?)?(?: \w+)?$/i.test(name)) {
      const usage = "breaking [NAME] [as warning|error] [for MILESTONE]";
      return { type: "invalid", refusal: { reason: "malformed", usage } };
    }
    return {
      type: "breaking",
      declaration: {
        name: unquoted(name) || undefined,
        mode: mode === undefined ? undefined : mode.toLowerCase() === "error" ? "error" : "warning",
        milestone: unquoted(milestone) || undefined,
      },
    };
  });
}

const LABEL_CHANGE = /(?:([+-]) ?)?(?:["“]([^"“”]*)["”]|`([^`]*)`|([^\s,;]+))|;/g;

/** A mention, a remark in brackets or after a dash, or what is left of a sentence after a quoted name. */
const ENDS_LIST = /^(?:[;@(—–]|[.!?]+$)/;

/** `+a -b c`, up to the end of the sentence. */
export function labelArguments(text: string): Command | undefined {
  const changes: LabelChange[] = [];
  for (const [match, outerSign, quoted, ticked, plain] of text
    .replace(/^to(?: ?:| )/i, "")
    .matchAll(LABEL_CHANGE)) {
    if (ENDS_LIST.test(match)) break;
    if (!outerSign && plain?.toLowerCase() === "and") continue;
    const word = plain?.replace(/(?<![.!?])[.!?]+$/, "");
    const written = word ?? quoted ?? ticked ?? "";
    const sign = outerSign || /^[+-]/.exec(written)?.[0];
    const name = (outerSign || !sign ? written : written.slice(1)).trim();
    if (name === "") return undefined;
    changes.push({ sign: sign === "+" || sign === "-" ? sign : undefined, name });
    if (word !== plain) break;
  }
  return changes.length > 0 ? { type: "label", changes } : undefined;
}
