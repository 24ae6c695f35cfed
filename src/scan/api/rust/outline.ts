import { allMarks, type Item, type Marks } from "../item.js";
import { giveWay } from "../slices.js";
import {
  childOfType,
  childrenOf,
  field,
  type Led,
  type Node,
  syntaxErrors,
  withLeading,
  withSyntax,
} from "../syntax.js";
import { marksOf } from "./marks.js";
import { namesInUse, pathOf } from "./paths.js";

export interface RustItem extends Item {
  /** `unread` is a macro call that does not hold plain items. */
  kind: "item" | "module" | "use" | "impl" | "macro" | "unread";
  members: RustItem[];
  isAlias?: true;
  /** What a `use` names, or the type that an `impl` is for. */
  target?: string[];
  /** For a module: it has a file of its own, which is at `path` if that is set. */
  file?: { path?: string };
  /** The macros whose calls it stands in, such as `cfg_unstable`. */
  wrappers: string[];
  /** The source of a macro, or of what is unread. */
  text?: string;
}

export interface Outline {
  items: RustItem[];
  errors: string[];
  /** From `#![…]`. */
  marks: Marks;
}

/** Where a piece of code stands. The inside of a macro call is parsed apart from its file. */
interface Place {
  firstLine: number;
  wrappers: string[];
  marks: Marks;
  /** What an item has without `pub`: variants and the items of traits are public. */
  access: Item["access"];
}

const TOP: Place = { firstLine: 1, wrappers: [], marks: {}, access: "private" };
const LEADING = new Set(["attribute_item", "line_comment", "block_comment"]);
const DEEPEST_MACRO = 8;
/** Those of the standard library that bring no method which a type would have had of its own. */
const PLAIN_TRAITS =
  /^(?:Clone|Copy|Debug|Display|Drop|(?:Partial)?(?:Eq|Ord)|Hash|(?:Try)?From|As(?:Ref|Mut)|Send|Sync|Unpin|Error)$/;

export const outlineRust = (text: string): Promise<Outline> =>
  withSyntax("rust", text, async (root) => ({
    items: await itemsIn(root, TOP),
    errors: syntaxErrors(root),
    marks: marksOf(innerAttributes(root)),
  }));

const insideOf = (attribute: Node): string => childOfType(attribute, "attribute")?.text ?? "";

const attributesOf = ({ leading }: Led): string[] =>
  leading.filter(({ type }) => type === "attribute_item").map(insideOf);

const innerAttributes = (body?: Node): string[] =>
  childrenOf(body)
    .filter(({ type }) => type === "inner_attribute_item")
    .map(insideOf);

const nameOf = (node: Node): string => field(node, "name")?.text.replace(/^r#/, "") ?? "";

function plainItem(led: Led, { firstLine, wrappers, marks, access }: Place): RustItem {
  const { node, leading } = led;
  const first = node.firstChild;
  const visibility = first?.type === "visibility_modifier" ? first.text : undefined;
  const line = firstLine + node.startPosition.row;
  const { hidden, deprecated, unstable } = allMarks(marks, marksOf(attributesOf(led)));
  return {
    hidden,
    deprecated,
    unstable,
    kind: "item",
    name: nameOf(node),
    line,
    span: [leading[0] ? firstLine + leading[0].startPosition.row : line, firstLine + node.endPosition.row],
    access: visibility === "pub" ? "public" : visibility ? "private" : access,
    members: [],
    bases: [],
    unknown: [],
    wrappers,
  };
}

async function itemsIn(body: Node | undefined, place: Place): Promise<RustItem[]> {
  const items: RustItem[] = [];
  for (const led of withLeading(body, LEADING)) {
    await giveWay();
    for (const item of await itemsOf(led, place)) items.push(item);
  }
  return items;
}

async function itemsOf(led: Led, place: Place): Promise<RustItem[]> {
  const { node } = led;
  const item = plainItem(led, place);
  const body = field(node, "body");
  const members = (access: Item["access"]) => itemsIn(body, { ...TOP, firstLine: place.firstLine, access });
  switch (node.type) {
    case "function_item":
      return [{ ...item, name: derivedName(led) ?? item.name }];
    case "function_signature_item":
    case "const_item":
    case "static_item":
    case "associated_type":
      return item.name === "_" ? [] : [item];
    case "field_declaration":
      // The dot keeps a field apart from a method of its name.
      return [{ ...item, name: `.${item.name}` }];
    case "struct_item":
    case "union_item":
    case "enum_item":
    case "enum_variant": {
      const isTuple = body?.type === "ordered_field_declaration_list";
      const access = node.type.startsWith("enum") ? "public" : "private";
      const fields = isTuple ? tupleFields(body, place) : await members(access);
      return [{ ...item, members: fields, unknown: derives(led) }];
    }
    case "trait_item": {
      const bases = childrenOf(field(node, "bounds")).flatMap((bound) => [pathOf(bound)]);
      return [{ ...item, members: await members("public"), bases: bases.filter(({ length }) => length > 0) }];
    }
    case "type_item":
      return [{ ...item, isAlias: true, bases: [pathOf(field(node, "type"))] }];
    case "impl_item": {
      // A method that moves into a trait's `impl` can still be called, and one that leaves it is the trait's business.
      const path = pathOf(field(node, "trait"));
      const trait = path.at(-1);
      const inside = await members(trait ? "unofficial" : "private");
      const traits = trait && !PLAIN_TRAITS.test(trait) ? [path] : [];
      const bases = trait === "Deref" ? inside.flatMap((member) => member.bases) : traits;
      return [{ ...item, kind: "impl", target: pathOf(field(node, "type")), members: inside, bases }];
    }
    case "mod_item": {
      const path = attributesOf(led).map((text) => /\bpath\s*=\s*"([^"]*)"/.exec(text)?.[1]);
      const file = body ? undefined : { path: path.find(Boolean) };
      const marks = allMarks(item, marksOf(innerAttributes(body)));
      return [{ ...item, ...marks, kind: "module", file, members: await members("private") }];
    }
    case "use_declaration":
      return namesInUse(field(node, "argument")).map((used) => ({ ...item, ...used, kind: "use" }));
    case "extern_crate_declaration":
      return [
        { ...item, kind: "use", name: field(node, "alias")?.text ?? item.name, target: ["", item.name] },
      ];
    case "foreign_mod_item":
      return itemsIn(body, { ...place, marks: item });
    case "macro_definition": {
      const isExported = attributesOf(led).some((text) => /(?:^|,\s*)macro_export\b/.test(text));
      return [{ ...item, kind: "macro", access: isExported ? "public" : "private", text: node.text }];
    }
    case "expression_statement":
      return node.firstChild?.type === "macro_invocation"
        ? itemsOf({ ...led, node: node.firstChild }, place)
        : [];
    case "macro_invocation":
      return itemsInCall(node, item, place);
    default:
      return [];
  }
}

/** `#[proc_macro_derive(Name)]` is known by that name, not by its function's. */
const derivedName = (led: Led): string | undefined =>
  attributesOf(led)
    .map((text) => /^proc_macro_derive\(\s*(\w+)/.exec(text)?.[1])
    .find(Boolean);

/** A derive may write methods. */
const derives = (led: Led): string[] =>
  attributesOf(led)
    .flatMap((text) => /^derive\((.*)\)/s.exec(text)?.[1]?.match(/[\w:]+/g) ?? [])
    .filter((name) => !PLAIN_TRAITS.test(name))
    .map((name) => `derive ${name}`);

function tupleFields(list: Node, { firstLine }: Place): RustItem[] {
  const types = list.childrenForFieldName("type").filter((node) => node !== null);
  return types.flatMap((node, index) => {
    const visibility = node.previousSibling;
    if (visibility?.text !== "pub") return [];
    const leading = visibility.previousSibling?.type === "attribute_item" ? [visibility.previousSibling] : [];
    return { ...plainItem({ node, leading }, { ...TOP, firstLine, access: "public" }), name: `.${index}` };
  });
}

/** The braces of a call, or of each branch of `cfg_if!`, with the attribute that leads to them. */
function branchesOf(name: string, tokens: Node): { tokens: Node; attributes: string[] }[] {
  if (name !== "cfg_if") return [{ tokens, attributes: [] }];
  const trees = childrenOf(tokens).filter(({ type }) => type === "token_tree");
  return trees.flatMap((tree, index) => {
    const condition = trees[index - 1]?.text ?? "";
    const attributes = condition.startsWith("[") ? [condition.slice(1, -1)] : [];
    return tree.text.startsWith("{") ? { tokens: tree, attributes } : [];
  });
}

const DECLARED =
  /\bpub\s+(?:static\s+ref|struct|enum|trait|type|static|(?:const\s+|async\s+)?fn|const)\s+(\w+)/g;

/** Macros are never expanded. A call that holds plain items is taken to pass them on; any other is unread. */
async function itemsInCall(node: Node, call: RustItem, place: Place): Promise<RustItem[]> {
  const name = pathOf(field(node, "macro")).at(-1) ?? "";
  const tokens = childOfType(node, "token_tree");
  const found: RustItem[] = [];
  for (const branch of tokens && place.wrappers.length < DEEPEST_MACRO ? branchesOf(name, tokens) : []) {
    const items = await withSyntax("rust", branch.tokens.text.slice(1, -1), async (root) => {
      if (root.hasError) return [];
      // A predicate may stand bare at the top of the call: `feature! { #![feature = "net"] … }`.
      const attributes = [...branch.attributes, ...innerAttributes(root).map((text) => `cfg(${text})`)];
      return itemsIn(root, {
        firstLine: place.firstLine + branch.tokens.startPosition.row,
        wrappers: [...place.wrappers, name],
        marks: allMarks(call, marksOf(attributes)),
        access: place.access,
      });
    });
    for (const item of items) found.push(item);
  }
  if (found.length > 0) return found;
  const text = node.text;
  // Only the first name is surely at the top of the call, as in `bitflags! { pub struct Flags: u8 { … } }`.
  const [first] = text.replace(/\/\/.*/g, "").matchAll(DECLARED);
  const unread: RustItem = { ...call, kind: "unread", name, text };
  return first?.[1] ? [unread, { ...call, name: first[1], access: "public", unknown: [text] }] : [unread];
}
