import Mustache from "mustache";
import { parse } from "yaml";
import { z } from "zod";
import { LABEL_LENGTH } from "../../config/values.js";
import { oneLine } from "../markdown.js";

export interface Template {
  title?: string;
  labels: string[];
  body: string;
}

const TEMPLATE_LIMIT = 30_000;
const LABEL_LIMIT = 50;

const scalar = z.union([z.string(), z.number()]).transform(String);
const frontMatter = z.looseObject({
  title: scalar.nullish(),
  labels: z.union([z.array(scalar), scalar.transform((text) => text.split(","))]).nullish(),
});

/** Rust's own templates are written for filling in by hand. */
const withFields = (text: string): string => text.replaceAll("YOUR_LINT_NAME_HERE", "{{name}}");

function readFrontMatter(text: string): Omit<Template, "body"> {
  // Unquoted, a title that holds `{{name}}` or a colon is not the string that it looks like.
  const quoted = text.replace(
    /^title:[ \t]+([^\s"'>|#].*)$/m,
    (_, title: string) => `title: ${JSON.stringify(title.trim())}`,
  );
  const fields = frontMatter.safeParse(parse(quoted, { logLevel: "error" }) ?? {});
  if (!fields.success)
    throw new Error("its front matter needs text for `title`, and text or a list for `labels`");
  const labels = (fields.data.labels ?? []).map((label) => label.trim()).filter(Boolean);
  if (labels.length > LABEL_LIMIT) throw new Error(`it names more than ${LABEL_LIMIT} labels`);
  if (labels.some((label) => [...label].length > LABEL_LENGTH))
    throw new Error(`it names a label of more than ${LABEL_LENGTH} characters`);
  return {
    title: withFields(fields.data.title?.trim() ?? "").replaceAll("XXX", "{{name}}") || undefined,
    labels,
  };
}

/** Reads a Markdown file with optional issue-template front matter. If it cannot be used, says why. */
export function parseTemplate(file: string): Template | { problem: string } {
  const text = file.replace(/\r\n?/g, "\n").trim();
  if (text.length > TEMPLATE_LIMIT) return { problem: `it is longer than ${TEMPLATE_LIMIT} characters` };
  // Mustache takes quadratic time over a run of blanks.
  if (/(?<!\s)\s{201}/.test(text)) return { problem: "it has more than 200 blanks in a row" };
  const [whole = "", header] = /^---[ \t]*\n((?:.*\n)*?)---[ \t]*(?:\n|$)/.exec(text) ?? [];
  if (header === undefined && /^---[ \t]*\n\w+:/.test(text))
    return { problem: "its front matter has no closing `---`" };
  const body = withFields(text.slice(whole.length).trim());
  if (body === "") return { problem: "it is empty" };
  try {
    const template = { ...readFrontMatter(header ?? ""), body };
    for (const part of [template.title ?? "", body]) new Mustache.Writer().parse(part);
    return template;
  } catch (error) {
    return {
      problem: oneLine((error instanceof Error ? error.message : String(error)).split("\n")[0] ?? "").replace(
        /[:.]$/,
        "",
      ),
    };
  }
}

/** The values are escaped already, so `{{{raw}}}` gets nothing that `{{field}}` does not. */
export const fill = (template: string, fields: Record<string, string | boolean | undefined>): string =>
  new Mustache.Writer().render(template, Object.assign(Object.create(null), fields), {}, { escape: String });
