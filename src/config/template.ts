import Mustache from "mustache";
import { quote } from "./fault.js";

const LENGTH_LIMIT = 30_000;
/** Mustache takes quadratic time over a run of blanks. */
const GAP_LIMIT = 200;

export const TEMPLATE_FIELDS = [
  "name",
  "title",
  "author",
  "author_mention",
  "number",
  "source",
  "url",
  "summary",
  "motivation",
  "migration",
  "impact",
  "milestone",
  "error",
  "accepted",
];

const FIELD_TAGS = ["name", "&", "#", "^", ">"];

const fieldsIn = (spans: Mustache.TemplateSpans): string[] =>
  spans.flatMap(([type, field, , , inner]) => [
    ...(FIELD_TAGS.includes(type) && field !== "." ? [field] : []),
    ...(Array.isArray(inner) ? fieldsIn(inner) : []),
  ]);

/** Checks Mustache text, from the config or from a file. */
export function inspectTemplate(
  text: string,
): { unknownFields: string[] } | { problem: string; remedy: string } {
  if (text.length > LENGTH_LIMIT)
    return { problem: `it is longer than ${LENGTH_LIMIT} characters`, remedy: "Shorten it." };
  if (text.match(/\s+/g)?.some(({ length }) => length > GAP_LIMIT))
    return { problem: `it has more than ${GAP_LIMIT} blanks in a row`, remedy: "Remove them." };
  try {
    const fields = new Set(fieldsIn(new Mustache.Writer().parse(text)));
    return { unknownFields: [...fields].filter((field) => !TEMPLATE_FIELDS.includes(field)) };
  } catch (error) {
    return {
      problem: `it is malformed, with ${quote(error instanceof Error ? error.message : error)}`,
      remedy: "Close each {{field}} and each section.",
    };
  }
}
