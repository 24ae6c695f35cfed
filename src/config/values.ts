import semver from "semver";
import { formatDate, parseDuration } from "../text/duration.js";
import { isGlob, isMalformedGlob, whyGlobStalls } from "../text/glob.js";
import { didYouMean, quote } from "./fault.js";
import { BadValue, FLAG_WORDS, readFlag, scalar } from "./shapes.js";
import { inspectTemplate, TEMPLATE_FIELDS } from "./template.js";

/** GitHub's limit. */
export const LABEL_LENGTH = 50;

const LOGIN = /^\w[\w-]{0,38}(\[bot\])?$/;
const OWNED_NAME = /^([\w-]{1,39}\/)?[\w.-]{1,100}$/;

function refuse(text: string, cause: string, suggestion: string): never {
  throw new BadValue(`${quote(text)} ${cause}.`, suggestion);
}

function readWord(text: string): string {
  const word = text.trim();
  if (word === "") throw new BadValue("The value is empty.", "Fill it in, or remove it.");
  if (/^[“‘„].*[”’“]$/.test(word)) refuse(word, "is in curly quotes", "Use straight ones.");
  return word;
}

const word = <T>(read: (word: string) => T) =>
  scalar({ type: ["string", "number"] }, (text) => read(readWord(text)));

export const name = word((text) => text);

export const markdown = scalar({ type: "string" }, (text) => text);

export function oneOf<const T extends string>(...choices: T[]) {
  return scalar({ enum: choices }, (text) => {
    const folded = (choice: string) => choice.trim().toLowerCase().replace(/[ _]/g, "-");
    return (
      choices.find((choice) => folded(choice) === folded(text)) ??
      refuse(text, "is not a choice here", didYouMean(text, choices) ?? `Use one of: ${choices.join(", ")}.`)
    );
  });
}

export const flag = scalar(
  { enum: [true, false, ...Object.keys(FLAG_WORDS)] },
  (text) => readFlag(text) ?? refuse(text, "is neither true nor false", "Write true or false."),
);

export const count = scalar({ type: "integer", minimum: 0 }, (text) =>
  /^\d{1,9}(\.0+)?$/.test(text.trim())
    ? Number(text)
    : refuse(text, "is not a whole number", "Write one such as 3."),
);

function readDuration(text: string): number {
  if (text.trim() === "0") return 0;
  const suggestion = /^\d+$/.test(text) ? `Add a unit, as in ${text}d.` : "Write one such as 36h, 10d or 6w.";
  return parseDuration(text) ?? refuse(text, "is not a duration", suggestion);
}

const readInterval = (text: string): number =>
  readDuration(text) >= 1000
    ? readDuration(text)
    : refuse(text, "is too short: what repeats needs an interval longer than zero", "Write one such as 6w.");

const DURATION = { type: "string", pattern: "^\\d+(\\.\\d+)? *[A-Za-z]+$" } as const;

export const duration = scalar({ anyOf: [DURATION, { const: 0 }] }, readDuration);

export const interval = scalar(DURATION, readInterval);

export const intervalOrOff = scalar({ anyOf: [DURATION, { enum: [false, "off", "no"] }] }, (text) =>
  readFlag(text) === false ? (false as const) : readInterval(text),
);

export const version = word((text) => {
  const short = /^v?\d+(\.\d+)?$/i.test(text);
  const parsed = short ? semver.coerce(text) : semver.parse(text.toLowerCase());
  if (!parsed || parsed.prerelease.length > 0)
    refuse(text, "is not a release's version", "Write one such as 1.5.0.");
  return parsed.version;
});

/** Midnight UTC, in epoch milliseconds. */
export const date = scalar({ type: "string" }, (text) => {
  const [, ...parts] =
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]00:00(?::00(?:\.0+)?)?(?:Z| UTC|\+00:00)?)?$/.exec(text.trim()) ??
    [];
  const day = parts.map((part) => part.padStart(2, "0")).join("-");
  const time = Date.parse(day);
  if (Number.isNaN(time) || formatDate(time) !== day) {
    refuse(text, "is not a date", "Write year, month and day, as in 2015-12-10.");
  }
  return time;
});

export type Quorum =
  | { rule: "rfcbot" | "majority" | "all" }
  | { rule: "number"; approvals: number }
  | { rule: "percent"; percent: number };

const RULES = ["rfcbot", "majority", "all"] as const;

export const quorum = scalar(
  {
    anyOf: [
      { enum: [...RULES] },
      { type: "integer", minimum: 1 },
      { type: "string", pattern: "^[\\d.]+ ?%$" },
    ],
  },
  (written): Quorum => {
    const text = written.trim().toLowerCase();
    const rule = RULES.find((known) => known === text);
    if (rule) return { rule };
    if (/^[1-9]\d{0,3}$/.test(text)) return { rule: "number", approvals: Number(text) };
    const percent = Number(/^(\d{1,3}(?:\.\d+)?) ?%$/.exec(text)?.[1]);
    if (percent > 0 && percent <= 100) return { rule: "percent", percent };
    const choices = `Use ${RULES.join(", ")}, a percentage up to 100% or a number of approvals from 1.`;
    return refuse(written, "is not a quorum", didYouMean(text, RULES) ?? choices);
  },
);

export const login = word((text) => {
  const bare = text.replace(/^@/, "");
  if (LOGIN.test(bare)) return bare;
  const advice = bare.includes("/")
    ? `To follow a GitHub team, write "github: org/team".`
    : "List one login per item.";
  return refuse(text, "is not a GitHub login", advice);
});

/** `name` or `owner/name`. */
const ownedName = (cause: string, suggestion: string) =>
  word((text) => {
    const bare = text.replace(/^@/, "");
    return OWNED_NAME.test(bare) && !/(^|\/)\.{1,2}$/.test(bare) ? bare : refuse(text, cause, suggestion);
  });

export const githubTeam = ownedName("is not a GitHub team", "Write it as org/team.");

export const mention = ownedName("is neither a login nor a team", "Write a login or org/team.");

export const repository = ownedName("is not a repository", "Write it as name or owner/name.");

const fromRoot = (path: string): string => path.replace(/^(!?)\.?\/+/, "$1");

function readFilePath(text: string): string {
  const path = fromRoot(text.replaceAll("\\", "/"));
  if (/[:\n]/.test(path) || path.split("/").some((part) => /^\.{0,2}$/.test(part))) {
    refuse(text, "is not a file in the repository", "Give its path from the repository's root.");
  }
  return path;
}

export const filePath = word(readFilePath);

function readLabel(text: string): string {
  if ([...text].length <= LABEL_LENGTH) return text;
  return refuse(
    text,
    `is longer than the ${LABEL_LENGTH} characters that GitHub allows a label`,
    "Shorten it.",
  );
}

export const label = word(readLabel);

/** `+name` or `-name`. */
export const labelChange = word(
  (text) => `${text.startsWith("-") ? "-" : "+"}${readLabel(readWord(text.replace(/^[+-]/, "")))}`,
);

function readGlob(text: string, asMatched = text): string {
  const pattern = readWord(asMatched.replace(/^!/, ""));
  const cause = whyGlobStalls(pattern);
  if (cause) refuse(text, `could stall the matcher: ${cause}`, "Use a simpler pattern, or several.");
  if (isGlob(pattern) && isMalformedGlob(pattern)) {
    refuse(text, "is not a valid pattern", "Check its brackets and braces, or escape them with a backslash.");
  }
  return text;
}

/** In a label, a slash is an ordinary character. */
export const labelGlob = word((text) => readGlob(text, text.replaceAll("/", "_")));

export const pathGlob = word((text) => {
  if (/\\\w/.test(text)) refuse(text, "has a backslash between folders", "Use / instead.");
  return readGlob(/^\.?\/$/.test(text) ? "**" : fromRoot(text));
});

export const template = scalar({ type: "string" }, (text) => {
  const found = inspectTemplate(text);
  if ("problem" in found) throw new BadValue(`The template cannot be used: ${found.problem}.`, found.remedy);
  for (const field of found.unknownFields) {
    const suggestion = didYouMean(field, TEMPLATE_FIELDS) ?? `The fields are ${TEMPLATE_FIELDS.join(", ")}.`;
    refuse(field, "is not a template field", suggestion);
  }
  return text;
});
