import type { Item } from "../marks.js";
import type { Source } from "./code.js";

const LONGEST_HEAD = 240;
/** A short cut for the commonest form. */
const PLAIN_DECLARATION = /^(?:pub )?(?:const )?(?:unsafe )?fn (\w+)[(<]/;
const QUALIFIERS =
  /^(?:(?:pub(?: ?\([^)]*\))?|\$vis|default|async|unsafe|safe|auto|extern(?: " ?")?|const(?= (?:fn|unsafe|async|extern|trait|impl)\b)) )*/;
const DECLARATION =
  /^(?:(?:fn|struct|enum|union|trait|type|mod|const|static(?: mut)?|crate|macro_rules ?!|macro) )?(?:r#)?([\p{L}_][\p{L}\p{N}_]*|\$)/u;
/** `pub`, a macro, or an enum's variant. A statement, a private item and an `impl` of a trait are none of these. */
const MAY_BE_PUBLIC = /^(?:pub\s|macro_rules\b|impl\b(?![^{]*\bfor\b)|[A-Z]\w*(?:,|\([^=\n]*\),| \{\n| = ))/;

export function itemAt({ code, spotAt }: Source, at: number): Item {
  if (at >= code.length) return { name: null, spot: null };
  const head = code.slice(at, at + LONGEST_HEAD);
  const name = PLAIN_DECLARATION.exec(head)?.[1] ?? itemName(head);
  return { name, spot: spotAt(at), mayBePublic: MAY_BE_PUBLIC.test(head) };
}

function itemName(text: string): string | null {
  const [declaration = ""] = text.split(/[;{#](?<!r#|::\{)/, 1);
  const head = declaration.replace(/\s+/g, " ").replace(QUALIFIERS, "");
  if (/^impl\b/.test(head)) return head.replace(/ where\b.*/, "").trim();
  if (head.startsWith("use ")) return /(?:\{.*|\w+|\*)$/.exec(head.trim())?.[0] ?? null;
  const name = DECLARATION.exec(head)?.[1];
  return name && name !== "$" ? name : null;
}

export function moduleName(file: string): string | null {
  const parts = file.replace(/\.rs$/, "").split("/");
  return parts.findLast((part) => !["mod", "lib", "main", "src"].includes(part)) ?? null;
}
