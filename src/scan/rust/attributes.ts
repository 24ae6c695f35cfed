import { closingBracket, matchFrom, skipSpace } from "../blanking.js";
import type { Item, Mark } from "../marks.js";
import type { Source } from "./code.js";
import { itemAt, moduleName } from "./items.js";

export interface Attribute extends Mark {
  /** Its arguments of these names. One that is no string, such as a macro's `$name`, is null. */
  feature: string | null;
  issue: string | null;
  since: string | null;
}

/** One `#[…]`, or the inside of one standing bare: a macro's argument, or a `cfg_attr` cut by the hunk. */
interface Group {
  start: number;
  inside: number;
  end: number;
  form: "outer" | "inner" | "bare";
}

export function attributesOf(source: Source, names: ReadonlySet<string>): Attribute[] {
  const { code, text, spotAt } = source;
  const groups = groupsOf(code);
  const itemOf = itemFinder(source, groups);
  const attributes: Attribute[] = [];
  groups.forEach((group, index) => {
    for (const { name, start, end } of entriesOf(code, group)) {
      if (!names.has(name)) continue;
      const values = valuesOf(code.slice(start, end), text.slice(start, end));
      attributes.push({
        name,
        text: text.slice(start + name.length, end),
        feature: values.get("feature") ?? null,
        issue: values.get("issue") ?? null,
        since: values.get("since") ?? null,
        spot: spotAt(start),
        item: itemOf(index),
      });
    }
  });
  return attributes;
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

const PATH = /([\s,)]*)(\$?\w[\w:]*)\s*/y;

/** A group holds one attribute, or through `cfg_attr` any number. */
function entriesOf(whole: string, { inside, end }: Group): { name: string; start: number; end: number }[] {
  const code = whole.slice(inside, end);
  const entries = [];
  for (let match = matchFrom(PATH, code, 0); match; ) {
    const { 0: head, 1: lead = "", 2: name = "", index } = match;
    let next = index + head.length;
    if (name === "unsafe" && code[next] === "(") next++;
    else if (name === "cfg_attr" && code[next] === "(") next = argumentEnd(code, next + 1);
    else {
      next = argumentEnd(code, next);
      entries.push({ name, start: inside + index + lead.length, end: inside + next });
    }
    match = code[next] === "]" ? null : matchFrom(PATH, code, next);
  }
  return entries;
}

function argumentEnd(code: string, offset: number): number {
  let at = offset;
  while (at < code.length && !",)]".includes(code.charAt(at))) {
    at = "([{".includes(code.charAt(at)) ? closingBracket(code, at + 1, code.length) + 1 : at + 1;
  }
  return Math.min(at, code.length);
}

const KEY_VALUE = /\b(\w+)\s*=\s*(?:r#*)?("[^"]*")?/g;

function valuesOf(code: string, text: string): Map<string, string> {
  const values = new Map<string, string>();
  for (let match = matchFrom(KEY_VALUE, code, 0); match; match = KEY_VALUE.exec(code)) {
    const { 0: whole, 1: key = "", 2: quoted, index } = match;
    const end = index + whole.length;
    if (quoted) values.set(key, text.slice(end - quoted.length + 1, end - 1));
  }
  return values;
}

/** Space, and the `$( … )*` with which a macro passes attributes on. */
const BETWEEN_ATTRIBUTES = /\s*(?:\)[*+?]\s*)?(?:\$\(\s*)?/y;

/** Finds the item of the group at an index. Ask in order: a run of attributes is walked once, and shares its item. */
function itemFinder(source: Source, groups: Group[]): (index: number) => Item {
  const after = ({ end }: Group) => end + (matchFrom(BETWEEN_ATTRIBUTES, source.code, end)?.[0].length ?? 0);
  let item: Item;
  let last = -1;
  return (index) => {
    if (index <= last) return item;
    last = index;
    let group = groups[last] as Group;
    if (group.form === "inner") {
      const spot = source.spotAt(group.start);
      item = { name: moduleName(spot.file), spot, mayBePublic: true };
    } else if (group.form === "bare") item = itemOfBare(source, group);
    else {
      while (groups[last + 1]?.start === after(group)) group = groups[++last] as Group;
      item = itemAt(source, after(group));
    }
    return item;
  };
}

const REST_OF_ATTRIBUTES = /[\s,]*\)\s*\](?:\s*#\[[^\]]{0,300}\]){0,12}/y;

function itemOfBare(source: Source, { start, end }: Group): Item {
  const rest = matchFrom(REST_OF_ATTRIBUTES, source.code, end);
  if (!rest) return { name: null, spot: source.spotAt(start) };
  return itemAt(source, skipSpace(source.code, end + rest[0].length));
}
