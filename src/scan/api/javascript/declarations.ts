import { byName, type Item } from "../item.js";
import { childOfType, childrenOf, field, type Led, type Node, withLeading } from "../syntax.js";
import { LEADING, nameOf, plainItem } from "./tags.js";

type Shape = Pick<Item, "members" | "bases" | "unknown">;

const NOTHING: Shape = { members: [], bases: [], unknown: [] };
const unknownShape = (text: string): Shape => ({ ...NOTHING, unknown: [text] });

const joined = (shapes: Shape[]): Shape => ({
  members: shapes.flatMap(({ members }) => members),
  bases: shapes.flatMap(({ bases }) => bases),
  unknown: shapes.flatMap(({ unknown }) => unknown),
});

/** `a.b.C` as its parts, if the node is no more than a name. */
export const dottedName = (node?: Node): string[] | undefined =>
  node && node.endIndex - node.startIndex < 200 && /^[\w$]+(?:\.[\w$]+)*$/.test(node.text)
    ? node.text.split(".")
    : undefined;

/** `export declare const gone: never` only tells users that it is gone. */
const isTombstone = (type?: Node): boolean => type !== undefined && /^:?\s*never$/.test(type.text);

/** The members that a type or a value gives to whatever is declared as it. */
export function shapeOf(node?: Node): Shape {
  if (!node) return NOTHING;
  switch (node.type) {
    case "object_type":
    case "interface_body":
    case "enum_body":
    case "class_body":
      return membersIn(node);
    case "class":
    case "class_declaration":
    case "abstract_class_declaration": {
      const parent = field(childOfType(childOfType(node, "class_heritage"), "extends_clause"), "value");
      return joined([shapeOf(field(node, "body")), shapeOf(parent)]);
    }
    case "intersection_type":
    case "extends_type_clause":
    case "parenthesized_type":
      return joined(childrenOf(node).map(shapeOf));
    case "generic_type":
      // What `Omit<A, "b">` has depends on its arguments.
      return joined([shapeOf(field(node, "name")), unknownShape(node.text)]);
    case "arrow_function":
    case "function_expression":
    case "comment":
      return NOTHING;
    default: {
      const name = dottedName(node);
      return name ? { ...NOTHING, bases: [name] } : unknownShape(node.text);
    }
  }
}

function accessOf(node: Node, name: string): Item["access"] {
  const modifier = childOfType(node, "accessibility_modifier")?.text;
  if (modifier === "private" || name.startsWith("#")) return "private";
  return modifier === "protected" || name.startsWith("_") ? "unofficial" : "public";
}

function membersIn(body: Node): Shape {
  const members: Item[] = [];
  const unknown: string[] = [];
  for (const led of withLeading(body, LEADING)) {
    const { node } = led;
    const name = nameOf(field(node, "name") ?? (body.type === "enum_body" ? node : undefined));
    if (node.type === "index_signature") unknown.push(node.text);
    else if (name === "constructor") members.push(...constructorMembers(led));
    else if (name && !isTombstone(field(node, "type")) && !isImplementation(node, name, members))
      members.push({ ...plainItem(name, led), access: accessOf(node, name) });
  }
  return { members: merged(members).map((member) => ({ ...member, isOfType: true })), bases: [], unknown };
}

/** Users see the signatures of an overloaded function, and not the body that follows them. */
function isImplementation(statement: Node, name: string, earlier: Item[]): boolean {
  if (earlier.at(-1)?.name !== name) return false;
  const declaration = (node: Node | null) => field(node, "declaration") ?? node;
  let previous = statement.previousNamedSibling;
  while (previous?.type === "comment") previous = previous.previousNamedSibling;
  return (
    field(declaration(statement), "body") !== undefined &&
    /_signature$/.test(declaration(previous)?.type ?? "")
  );
}

/** `constructor(public size)` declares a member. `this.size = …` makes one without a word to users. */
function constructorMembers(led: Led): Item[] {
  const declared = [...withLeading(field(led.node, "parameters"), LEADING)]
    .filter(({ node }) => childOfType(node, "accessibility_modifier") ?? childOfType(node, "readonly"))
    .map((parameter) => {
      const name = nameOf(field(parameter.node, "pattern"));
      return { ...plainItem(name, parameter), access: accessOf(parameter.node, name) };
    });
  const assigned = Array.from(led.node.text.matchAll(/\bthis\.([\w$]+) *=(?!=)/g), ([, name = ""]) => name);
  const unofficial = (name: string): Item => ({
    ...plainItem(name, { node: led.node, leading: [] }),
    span: [0, 0],
    access: "unofficial",
  });
  return [...declared, ...assigned.map(unofficial)];
}

/** Overloads, a getter with its setter, and a type with the value of its name, are one item. */
export function merged(items: Item[]): Item[] {
  return [...byName(items).values()].flatMap((namesakes) => {
    const declared = namesakes.filter(({ span }) => span[0] > 0);
    if (declared.length < 2) return declared[0] ?? namesakes.slice(0, 1);
    // A mark on any part makes the whole unstable, but one deprecated overload leaves the others in use.
    const unstable = declared.find((part) => part.unstable)?.unstable;
    return declared.map((part) => ({ ...part, unstable }));
  });
}

function boundNames(pattern?: Node): string[] {
  if (!pattern) return [];
  if (/^(?:identifier|shorthand_property_identifier_pattern)$/.test(pattern.type)) return [pattern.text];
  const inner = field(pattern, "value") ?? field(pattern, "left");
  return (inner ? [inner] : childrenOf(pattern)).flatMap(boundNames);
}

function variables(declarator: Node, led: Led): Item[] {
  const [pattern, type] = [field(declarator, "name"), field(declarator, "type")];
  if (isTombstone(type)) return [];
  const isWhole = pattern?.type === "identifier" && !type;
  const shape = isWhole
    ? shapeOf(field(declarator, "value"))
    : unknownShape(type?.text ?? "a part of a value");
  return boundNames(pattern).map((name) => ({ ...plainItem(name, led), ...shape }));
}

/** All that a namespace holds. In one that is only declared, `export` goes without saying. */
function namespaceMembers(body: Node | undefined, isAmbient: boolean): Item[] {
  const members: Item[] = [];
  for (const led of withLeading(body, LEADING)) {
    const isExported = led.node.type === "export_statement";
    const listed = childrenOf(childOfType(led.node, "export_clause")).map((entry) => ({
      ...plainItem(nameOf(field(entry, "alias") ?? field(entry, "name")), led),
      ...unknownShape(entry.text),
    }));
    const declared = declaredBy(
      isExported ? field(led.node, "declaration") : led.node,
      led,
      members,
      isAmbient,
    );
    for (const item of [...listed, ...declared])
      members.push(isExported || isAmbient ? item : { ...item, access: "private" });
  }
  return merged(members);
}

/** The items that a declaration makes. `led` is its whole statement, and `earlier` what came before that. */
export function declaredBy(node: Node | undefined, led: Led, earlier: Item[], isAmbient = false): Item[] {
  if (!node) return [];
  const name = nameOf(field(node, "name"));
  const item = (shape: Shape) => [{ ...plainItem(name, led), ...shape }];
  switch (node.type) {
    case "ambient_declaration":
      return declaredBy(childrenOf(node)[0], led, earlier, true);
    case "expression_statement":
      return node.firstChild?.type === "internal_module"
        ? declaredBy(node.firstChild, led, earlier, isAmbient)
        : [];
    case "function_declaration":
    case "generator_function_declaration":
    case "function_signature":
      return isImplementation(led.node, name, earlier) ? [] : item(NOTHING);
    case "class_declaration":
    case "abstract_class_declaration":
      return item(shapeOf(node));
    case "interface_declaration":
      return item(joined([shapeOf(field(node, "body")), shapeOf(childOfType(node, "extends_type_clause"))]));
    case "enum_declaration":
      return item(shapeOf(field(node, "body")));
    case "type_alias_declaration":
      return isTombstone(field(node, "value")) ? [] : item(shapeOf(field(node, "value")));
    case "lexical_declaration":
    case "variable_declaration":
      return childrenOf(node).flatMap((declarator) => variables(declarator, led));
    case "import_alias": {
      const [alias, target] = childrenOf(node);
      return [{ ...plainItem(nameOf(alias), led), ...shapeOf(target) }];
    }
    case "internal_module":
    case "module": {
      if (field(node, "name")?.type === "string") return [];
      const members = namespaceMembers(field(node, "body"), isAmbient);
      return name
        .split(".")
        .reduceRight((inner, part) => [{ ...plainItem(part, led), members: inner }], members);
    }
    default:
      return [];
  }
}
