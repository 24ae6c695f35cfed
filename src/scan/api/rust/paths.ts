import { childrenOf, field, type Node } from "../syntax.js";

/** The segments of a path or a type's name, without generics. A leading `::` gives an empty one. */
export function pathOf(node?: Node): string[] {
  switch (node?.type) {
    case "identifier":
    case "type_identifier":
    case "self":
    case "super":
    case "crate":
      return [node.text.replace(/^r#/, "")];
    case "scoped_identifier":
    case "scoped_type_identifier": {
      const prefix = field(node, "path");
      return [...(prefix ? pathOf(prefix) : [""]), ...pathOf(field(node, "name"))];
    }
    case "generic_type":
      return pathOf(field(node, "type"));
    case "dynamic_type":
      return pathOf(field(node, "trait"));
    default:
      return [];
  }
}

/** Each name that a `use` brings in, and what it stands for. A glob is named `*`. */
export function namesInUse(
  node: Node | undefined,
  prefix: string[] = [],
): { name: string; target: string[] }[] {
  const targetOf = (path?: Node) => {
    const own = pathOf(path);
    return prefix.length > 0 && own[0] === "self" ? prefix : [...prefix, ...own];
  };
  switch (node?.type) {
    case "use_list":
      return childrenOf(node).flatMap((entry) => namesInUse(entry, prefix));
    case "scoped_use_list":
      return namesInUse(field(node, "list"), targetOf(field(node, "path")));
    case "use_wildcard":
      return [{ name: "*", target: targetOf(childrenOf(node)[0]) }];
    case "use_as_clause": {
      const [name = "_"] = pathOf(field(node, "alias"));
      return name === "_" ? [] : [{ name, target: targetOf(field(node, "path")) }];
    }
    default: {
      const target = targetOf(node);
      return pathOf(node).length > 0 ? [{ name: target.at(-1) ?? "", target }] : [];
    }
  }
}
