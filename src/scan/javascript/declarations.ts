import { closingBracket, matchFrom, skipSpace } from "../blanking.js";

const LONGEST_HEAD = 200;
const NAME = String.raw`#?[\p{L}_$][\p{L}\p{N}_$]*`;

/** A modifier is a name after all when no name follows it, as in `get(key)` or `readonly: boolean`. */
const MODIFIERS =
  /^(?:(?:export|default|declare|abstract|async|public|protected|private|static|readonly|override|accessor|get|set)\s+(?![\s(:=<?]))*/;
const KEYWORD = new RegExp(
  String.raw`^(?:function\b[\s*]*|(?:class|interface|(?:const\s+)?enum|type|namespace|module|const|let|var)\s+)(?!extends\b)(${NAME})`,
  "u",
);
const EXPORT_LIST = /^(?:(?:type|const|let|var)\s*)?\{([^}]*)/;
const EXPORT_ALL = /^(?:type\s+)?\*\s*(?:as\s+([\w$]+)|from\s*["']([^"']*))/;
const QUOTED = /^(?:\|\s*|module\s+)?["']([^"'\n]*)["']|^(\[[\w$.]+\])/;
const MEMBER = new RegExp(String.raw`^[|*]?\s*(?:${NAME}(?:\.|\s+as\s+))*(${NAME})`, "u");

interface Declaration {
  name: string | null;
  /** Exported under a keyword such as `function`, so that its name alone identifies it. */
  isExported: boolean;
}

export function declarationAt(code: string, at: number): Declaration {
  const whole = code.slice(at, at + LONGEST_HEAD);
  const modifiers = MODIFIERS.exec(whole)?.[0] ?? "";
  const head = whole.slice(modifiers.length);
  const exported = modifiers.startsWith("export");
  const declared = KEYWORD.exec(head)?.[1];
  if (declared) return { name: declared, isExported: exported };
  const name = (exported ? exportName(head, modifiers) : undefined) ?? memberName(head);
  return { name, isExported: false };
}

function exportName(head: string, modifiers: string): string | undefined {
  if (modifiers.includes("default")) return /^(?!function\b|class\b)[\w$]+/.exec(head)?.[0] ?? "default";
  const all = EXPORT_ALL.exec(head);
  if (all) return all[1] ?? all[2];
  const names = EXPORT_LIST.exec(head)?.[1]?.split(",");
  return names?.flatMap((entry) => entry.trim().split(/\s+/).at(-1) || []).join(", ") || undefined;
}

function memberName(head: string): string | null {
  const quoted = QUOTED.exec(head);
  const name = quoted ? (quoted[1] ?? quoted[2]) : MEMBER.exec(head)?.[1];
  return name && !/^import\s/.test(head) && name !== "use strict" ? name : null;
}

const DECORATOR = /@[\w$.]+(\()?/y;

/** Where the declaration that follows `offset` begins, or `limit` if there is none before it. */
export function skipDecorators(code: string, offset: number, limit: number): number {
  const gap = code.slice(offset, limit);
  let at = skipSpace(gap, 0);
  for (let match = matchFrom(DECORATOR, gap, at); match; match = matchFrom(DECORATOR, gap, at)) {
    const end = at + match[0].length;
    at = skipSpace(gap, match[1] ? closingBracket(gap, end, gap.length) + 1 : end);
  }
  return offset + at;
}
