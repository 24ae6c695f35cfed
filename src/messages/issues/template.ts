import Mustache from "mustache";
import { parse, YAMLError } from "yaml";
import { z } from "zod";
import { inspectTemplate } from "../../config/template.js";
import { LABEL_LENGTH } from "../../config/values.js";
import { oneLine } from "../markdown.js";
import { readForm } from "./form.js";

export interface Template {
  title?: string;
  labels: string[];
  body: string;
  /** These are left blank. */
  unknownFields: string[];
}

const LABEL_LIMIT = 50;

/** Commas separate labels. Rust's own template has also used spaces, between names such as `T-lang`. */
function splitLabels(text: string): string[] {
  const words = text.trim().split(/\s+/);
  return !text.includes(",") && words.every((word) => /^[A-Z]-\S/.test(word)) ? words : text.split(",");
}

const scalar = z.union([z.string(), z.number()]).transform(String);
const header = z.looseObject({
  title: scalar.nullish(),
  labels: z.union([z.array(scalar), scalar.transform(splitLabels)]).nullish(),
});

/** Rust's own templates are written for filling in by hand. */
const withFields = (text: string): string => text.replaceAll("YOUR_LINT_NAME_HERE", "{{name}}");

function readHeader(data: unknown): Pick<Template, "title" | "labels"> {
  const fields = header.safeParse(data ?? {});
  if (!fields.success) throw new Error("it needs text for `title`, and text or a list for `labels`");
  const labels = (fields.data.labels ?? []).map((label) => label.trim()).filter(Boolean);
  if (labels.length > LABEL_LIMIT) throw new Error(`it names more than ${LABEL_LIMIT} labels`);
  if (labels.some((label) => [...label].length > LABEL_LENGTH))
    throw new Error(`it names a label of more than ${LABEL_LENGTH} characters`);
  const title = withFields(fields.data.title?.trim() ?? "").replaceAll("XXX", "{{name}}");
  // `[Feature]` or `Tracking:` is the start of a title, for a person to finish.
  const isUnfinished = !title.includes("{{") && /[\]:-]$|\bfor$/i.test(title);
  return { title: isUnfinished ? `${title} {{name}}` : title || undefined, labels };
}

function readMarkdown(text: string): { header: unknown; body: string } {
  const [whole = "", front] = /^---[ \t]*\n((?:.*\n)*?)---[ \t]*(?:\n|$)/.exec(text) ?? [];
  if (front === undefined && /^---[ \t]*\n\w+:/.test(text))
    throw new Error("its front matter has no closing `---`");
  // Unquoted, a title that holds `{{name}}` or a colon is not the string that it looks like.
  const quoted = (front ?? "").replace(
    /^title:[ \t]+([^\s"'>|#].*)$/m,
    (_, title: string) => `title: ${JSON.stringify(title.trim())}`,
  );
  // The line break stands for the opening `---`, so that an error names the right line.
  return { header: parse(`\n${quoted}`, { logLevel: "error" }), body: text.slice(whole.length) };
}

/** Reads Markdown with optional front matter or, from a `.yml` path, an issue form. If it cannot be used, says why. */
export function parseTemplate(file: string, path = ""): Template | { problem: string } {
  const text = file.replace(/\r\n?/g, "\n");
  const isForm = /\.ya?ml$/i.test(path);
  const whole = isForm ? undefined : inspectTemplate(text.trim());
  if (whole && "problem" in whole) return whole;
  try {
    const read = isForm ? readForm(text) : readMarkdown(text.trim());
    const template = { ...readHeader(read.header), body: withFields(read.body.trim()) };
    if (template.body === "") return { problem: "it is empty" };
    // A section may open in the title and close in the body, so each is checked alone.
    const unknownFields = new Set<string>();
    for (const part of [template.title ?? "", template.body].map(inspectTemplate)) {
      if ("problem" in part) return part;
      for (const field of part.unknownFields) unknownFields.add(field);
    }
    return { ...template, unknownFields: [...unknownFields] };
  } catch (error) {
    const [cause = ""] = (error instanceof Error ? error.message : String(error)).split("\n");
    const where = error instanceof YAMLError ? "its front matter is not valid YAML: " : "";
    return { problem: where + oneLine(cause).replace(/[:.]$/, "") };
  }
}

/** The values are escaped already, so `{{{raw}}}` gets nothing that `{{field}}` does not. */
export const fill = (template: string, fields: Record<string, string | boolean | undefined>): string =>
  new Mustache.Writer().render(template, Object.assign(Object.create(null), fields), undefined, {
    escape: String,
  });
