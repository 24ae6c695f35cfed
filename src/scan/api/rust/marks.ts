import { isForDevelopment, requires, unstableMark } from "../../rust/unstable.js";
import { allMarks, type Marks } from "../item.js";

/** The marks in the inside of one `#[…]`. */
function marksIn(attribute: string): Marks {
  const [head = "", name = ""] = /^\s*([\w:]+)/.exec(attribute) ?? [];
  const text = attribute.slice(head.length);
  const code = text.replace(/"(?:[^"\\]|\\.)*"/gs, '""');
  switch (name) {
    case "doc":
      return { hidden: /^\s*\(.*\bhidden\b/s.test(code) };
    case "deprecated":
      return { deprecated: true };
    case "cfg_attr":
      return {
        deprecated: /,\s*deprecated\b/.test(code),
        hidden: /,\s*doc\(hidden\)/.test(code),
        unstable: /,\s*(?:in)?stability::unstable\b/.test(code)
          ? unstableMark("stability::unstable", text.slice(text.indexOf("stability::unstable")))
          : undefined,
      };
    case "unstable":
      return { unstable: unstableMark("stability::unstable", text) };
    default:
      return {
        hidden: name === "cfg" && requires(text, isForDevelopment),
        unstable: unstableMark(name, text),
      };
  }
}

export const marksOf = (attributes: string[]): Marks => allMarks(...attributes.map(marksIn));

/** What a macro such as `cfg_unstable! { … }` puts on each item that it is given. */
export function marksGivenBy(name: string, definition = ""): Marks {
  if (/(?<!not_\w*)unstable/.test(name)) return { unstable: { feature: null, issue: null } };
  const [before = "", after] = definition.split(/\$item\b(?!\s*:)/, 2);
  if (after === undefined) return {};
  return marksOf(Array.from(before.matchAll(/#\[([^\]]*)\]/g), ([, inside = ""]) => inside));
}
