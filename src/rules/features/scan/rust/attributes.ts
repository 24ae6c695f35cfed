import { closingBracket, matchFrom, skipSpace } from "../blanking.js";
import type { Item, Mark } from "../marks.js";
import type { Source } from "./code.js";

export interface Attribute extends Mark {
  /** Its `key = "value"` arguments. A value that is no string, such as a macro's `$name`, is null. */
  values: Map<string, string | null>;
}

/** One `#[…]`, or the inside of one standing bare: a macro's argument, or a `cfg_attr` cut by the hunk. */
interface Group {
  start: number;
  inside: number;
  end: number;
  form: "outer" | "inner" | "bare";
}

export function attributesOf(source: Source): Attribute[] {
  const groups = groupsOf(source.code);
  const items = itemsOf(source, groups);
  return groups.flatMap((group, index) => readGroup(source, group, items[index] as Item));
}

const BRACKET = /#(!?) ?\[/g;
const GROUP = /#(!?) ?\[|(?<![\w.$])\w+\(\s*(?:feature|since|issue|note|reason) *=(?!=)/g;

function groupsOf(code: string): Group[] {
  const groups: Group[] = [];
  let nextBracket = -1;
  for (let match = matchFrom(GROUP, code, 0); match; ) {
    const { 0: opener, 1: bang, index: start } = match;
    const opened = start + opener.length;
    // Attributes do not nest, so one left open ends where the next begins.
    if (nextBracket < opened) nextBracket = matchFrom(BRACKET, code, opened)?.index ?? code.length;
    const end = Math.min(closingBracket(code, opened, nextBracket) + 1, nextBracket);
    if (bang === undefined) groups.push({ start, inside: start, end, form: "bare" });
    else groups.push({ start, inside: opened, end, form: bang ? "inner" : "outer" });
    match = matchFrom(GROUP, code, end);
  }
  return groups;
}

const PATH = /[\s,)]*(\$?\w[\w:]*)\s*/y;

function readGroup(source: Source, { inside, end }: Group, item: Item): Attribute[] {
  const code = source.code.slice(inside, end);
  const text = source.text.slice(inside, end);
  const attributes: Attribute[] = [];
  for (let match = matchFrom(PATH, code, 0); match; ) {
    const { 0: head, 1: path = "", index } = match;
    const opened = index + head.length;
    const wraps = (path === "cfg_attr" || path === "unsafe") && code[opened] === "(";
    const next = path === "unsafe" && wraps ? opened + 1 : argumentEnd(code, wraps ? opened + 1 : opened);
    if (!wraps) {
      attributes.push({
        name: path,
        text: text.slice(opened, next).replace(/\s+/g, "").replace(/,\)$/, ")"),
        values: valuesOf(code.slice(opened, next), text.slice(opened, next)),
        spot: source.spotAt(inside + index + head.indexOf(path)),
        item,
      });
    }
    match = matchFrom(PATH, code, next);
  }
  return attributes;
}

function argumentEnd(code: string, offset: number): number {
  let at = offset;
  while (at < code.length && !",)]".includes(code.charAt(at))) {
    at = "([{".includes(code.charAt(at)) ? closingBracket(code, at + 1, code.length) + 1 : at + 1;
  }
  return Math.min(at, code.length);
}

const KEY_VALUE = /\b(\w+)\s*=\s*(?:r#*)?("[^"]*")?/g;

function valuesOf(code: string, text: string): Attribute["values"] {
  const values: Attribute["values"] = new Map();
  for (let match = matchFrom(KEY_VALUE, code, 0); match; match = KEY_VALUE.exec(code)) {
    const { 0: whole, 1: key = "", 2: quoted, index } = match;
    const end = index + whole.length;
    values.set(key, quoted ? text.slice(end - quoted.length + 1, end - 1) : null);
  }
  return values;
}

/** Space, and the `$( … )*` with which a macro passes attributes on. */
const BETWEEN_ATTRIBUTES = /\s*(?:\)[*+?]\s*)?(?:\$\(\s*)?/y;

/** Goes backwards, because an attribute that another follows is on the same item. */
function itemsOf(source: Source, groups: Group[]): Item[] {
  const { code, spotAt } = source;
  const items: Item[] = [];
  let following: Group | undefined;
  for (const group of groups.toReversed()) {
    const gap = matchFrom(BETWEEN_ATTRIBUTES, code, group.end)?.[0] ?? "";
    const at = group.end + gap.length;
    const last = items.at(-1);
    if (group.form === "inner") {
      const spot = spotAt(group.start);
      items.push({ name: moduleName(spot.file), spot });
    } else if (group.form === "bare") items.push(itemOfBare(source, group));
    else if (last && at === following?.start) items.push(last);
    else items.push(itemAt(source, at));
    following = group;
  }
  return items.reverse();
}

const REST_OF_ATTRIBUTES = /[\s,]*\)\s*\](?:\s*#\[[^\]]{0,300}\]){0,12}/y;

function itemOfBare(source: Source, { start, end }: Group): Item {
  const rest = matchFrom(REST_OF_ATTRIBUTES, source.code, end);
  if (!rest) return { name: null, spot: source.spotAt(start) };
  return itemAt(source, skipSpace(source.code, end + rest[0].length));
}

const LONGEST_HEAD = 240;
const QUALIFIERS =
  /^(?:(?:pub(?: ?\([^)]*\))?|\$vis|default|async|unsafe|safe|auto|extern(?: " ?")?|const(?= (?:fn|unsafe|async|extern|trait|impl)\b)) )*/;
const DECLARATION =
  /^(?:(?:fn|struct|enum|union|trait|type|mod|const|static(?: mut)?|crate|macro_rules ?!|macro) )?(?:r#)?([\p{L}_][\p{L}\p{N}_]*|\$)/u;

function itemAt({ code, spotAt }: Source, at: number): Item {
  if (at >= code.length) return { name: null, spot: null };
  const [head = ""] = code.slice(at, at + LONGEST_HEAD).split(/[;{#](?<!r#|::\{)/, 1);
  return { name: itemName(head.replace(/\s+/g, " ").replace(QUALIFIERS, "")), spot: spotAt(at) };
}

function itemName(head: string): string | null {
  if (/^impl\b/.test(head)) return head.replace(/ where\b.*/, "").trim();
  if (head.startsWith("use ")) return /(?:\{.*|\w+|\*)$/.exec(head.trim())?.[0] ?? null;
  const name = DECLARATION.exec(head)?.[1];
  return name && name !== "$" ? name : null;
}

function moduleName(file: string): string | null {
  const parts = file.replace(/\.rs$/, "").split("/");
  return parts.findLast((part) => !["mod", "lib", "main", "src"].includes(part)) ?? null;
}
