import type { Item, Marks } from "../item.js";
import { childrenOf, field, type Led, type Node } from "../syntax.js";
import { dottedName, shapeOf } from "./declarations.js";
import { nameOf, plainItem } from "./tags.js";

/** A name in the module `from`, or without that in the same file. An empty path is the whole module. */
export interface Reference {
  from?: string;
  path: string[];
}

/** One named `*` passes on all that its target holds. One without a target is its own declaration. */
export interface Export extends Item {
  target?: Reference;
}

/** What one JavaScript or TypeScript file declares, imports and exports. */
export interface Script {
  declarations: Item[];
  imports: Map<string, Reference>;
  exports: Export[];
  /** Code that may export further names. */
  unknown: string[];
  /** The properties that its statements set, by the name that they are set on. */
  assigned: Map<string, string[]>;
  marks: Marks;
}

/** What `name`, `a.b`, `require("x")` or `require("x").b` refers to. */
export function referenceTo(node?: Node): Reference | undefined {
  const path = dottedName(node);
  if (path) return { path };
  if (node?.type === "member_expression") {
    const object = referenceTo(field(node, "object"));
    return object && { ...object, path: [...object.path, nameOf(field(node, "property"))] };
  }
  if (node?.type !== "call_expression" || field(node, "function")?.text !== "require") return undefined;
  const [argument] = childrenOf(field(node, "arguments"));
  return argument?.type === "string" ? { from: nameOf(argument), path: [] } : undefined;
}

export function exportValue(script: Script, name: string, value: Node | undefined, led: Led): void {
  const target = referenceTo(value);
  script.exports.push({ ...plainItem(name, led), ...(target ? { target } : shapeOf(value)) });
}
