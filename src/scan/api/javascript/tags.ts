import { tagsIn } from "../../javascript/tags.js";
import type { Item, Marks } from "../item.js";
import type { Led, Node } from "../syntax.js";

export const LEADING = new Set(["comment", "decorator"]);

const ABOUT_FILE = ["module", "file", "fileoverview", "packageDocumentation"];
const STANDS_ALONE = [...ABOUT_FILE, "typedef", "callback"];

/** `@api private` and `@access private` are older spellings of `@private`. */
const nameOfTag = ({ name, text }: { name: string; text: string }): string =>
  (name === "api" || name === "access") && text.startsWith("private") ? "private" : name;

const tagNames = ({ text }: Node): string[] =>
  text.startsWith("/**") ? tagsIn(text, [0, text.length], false).map(nameOfTag) : [];

const hasAny = (tags: string[], names: string[]): boolean => tags.some((tag) => names.includes(tag));

const marksIn = (tags: string[]): Marks => ({
  hidden: hasAny(tags, ["internal", "private", "hidden"]),
  deprecated: tags.includes("deprecated"),
  unstable: hasAny(tags, ["experimental", "alpha", "beta"]) ? { feature: null, issue: null } : undefined,
});

/** The marks in a comment that speaks of the whole file. */
export const fileMarks = (comments: Node[]): Marks =>
  marksIn(comments.map(tagNames).find((tags) => hasAny(tags, ABOUT_FILE)) ?? []);

/** A public item with no members, marked as the nearest JSDoc comment above it says. */
export function plainItem(name: string, { node, leading }: Led): Item {
  const comment = leading.findLast(({ text }) => text.startsWith("/**"));
  const tags = comment ? tagNames(comment) : [];
  const isOwn = comment && !hasAny(tags, STANDS_ALONE);
  const line = node.startPosition.row + 1;
  const { hidden, deprecated, unstable } = marksIn(isOwn ? tags : []);
  return {
    hidden,
    deprecated,
    unstable,
    name,
    line,
    span: [isOwn ? comment.startPosition.row + 1 : line, node.endPosition.row + 1],
    access: "public",
    members: [],
    isOfType: false,
    bases: [],
    unknown: [],
  };
}

/** A name as users write it, whether or not its declaration has it in quotes. */
export const nameOf = (node?: Node): string =>
  node?.type === "string" ? node.text.slice(1, -1) : (node?.text ?? "");
