import { append } from "../item.js";
import { childrenOf, field, type Led, type Node, withLeading } from "../syntax.js";
import { dottedName } from "./declarations.js";
import { exportValue, referenceTo, type Script } from "./script.js";
import { LEADING, nameOf, plainItem } from "./tags.js";

const MENTIONS_EXPORTS = /\bmodule\.exports\b|(?<![.\w$])exports\s*[.[,=)]/;

/** Reads a statement that is a `require` or sets `exports`, and tells whether that was all there is to it. */
export function readCommonJs(script: Script, led: Led): boolean {
  const { node } = led;
  const [first] = childrenOf(node);
  if (node.type === "expression_statement" && first && readAssignment(script, first, led)) return true;
  // `module.exports = frob` may come with `frob.more = …`.
  const [owner, ...property] = dottedName(field(first, "left")) ?? [];
  if (owner && property.length > 0) append(script.assigned, owner, property.join("."));
  if (/^(?:lexical|variable)_declaration$/.test(node.type) && readRequires(script, node)) return true;
  if (!node.type.endsWith("_declaration") || node.type === "variable_declaration") {
    if (MENTIONS_EXPORTS.test(node.text)) script.unknown.push(node.text);
  }
  return false;
}

function readRequires({ imports }: Script, declaration: Node): boolean {
  const required = childrenOf(declaration).map((declarator) => {
    const [pattern, source] = [field(declarator, "name"), referenceTo(field(declarator, "value"))];
    if (!pattern || !source?.from) return false;
    if (pattern.type === "identifier") imports.set(pattern.text, source);
    for (const entry of childrenOf(pattern)) {
      const name = nameOf(field(entry, "key") ?? entry);
      imports.set(nameOf(field(entry, "value") ?? entry), { ...source, path: [...source.path, name] });
    }
    return true;
  });
  return !required.includes(false);
}

/** `exports = module.exports = value` has two targets. */
function readAssignment(script: Script, assignment: Node, led: Led): boolean {
  const targets: string[] = [];
  let value: Node | undefined = assignment;
  for (; value?.type === "assignment_expression"; value = field(value, "right"))
    targets.push(dottedName(field(value, "left"))?.join(".") ?? "");
  const names = targets.flatMap((target) => /^(?:module\.)?exports\.([\w$]+)$/.exec(target)?.[1] ?? []);
  for (const name of names) if (name !== "__esModule") exportValue(script, name, value, led);
  if (!targets.includes("module.exports")) return names.length > 0;
  if (value?.type === "object") exportObject(script, value);
  else for (const name of ["default", "*"]) exportValue(script, name, value, led);
  return true;
}

function exportObject(script: Script, object: Node): void {
  for (const led of withLeading(object, LEADING)) {
    const { node } = led;
    if (node.type === "spread_element") exportValue(script, "*", childrenOf(node)[0], led);
    else if (node.type === "pair") exportValue(script, nameOf(field(node, "key")), field(node, "value"), led);
    else if (node.type === "method_definition")
      script.exports.push(plainItem(nameOf(field(node, "name")), led));
    else exportValue(script, node.text, node, led);
  }
}
