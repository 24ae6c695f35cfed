import Mustache from "mustache";
import { parse, YAMLError } from "yaml";
import { z } from "zod";
import { inspectTemplate } from "../../config/template.js";
import { LABEL_LENGTH } from "../../config/values.js";
import { oneLine } from "../markdown.js";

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
const frontMatter = z.looseObject({
  title: scalar.nullish(),
  labels: z.union([z.array(scalar), scalar.transform(splitLabels)]).nullish(),
});

/** Rust's own templates are written for filling in by hand. */
const withFields = (text: string): string => text.replaceAll("YOUR_LINT_NAME_HERE", "{{name}}");

function readFrontMatter(text: string): Pick<Template, "title" | "labels"> {
  // Unquoted, a title that holds `{{name}}` or a colon is not the string that it looks like.
  const quoted = text.replace(
    /^title:[ \t]+([^\s"'>|#].*)$/m,
    (_, title: string) => `title: ${JSON.stringify(title.trim())}`,
  );
  // The line break stands for the opening `---`, so that an error names the right line.
  const fields = frontMatter.safeParse(parse(`\n${quoted}`, { logLevel: "error" }) ?? {});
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
  const found = inspectTemplate(text);
  if ("problem" in found) return found;
  const [whole = "", header] = /^---[ \t]*\n((?:.*\n)*?)---[ \t]*(?:\n|$)/.exec(text) ?? [];
  if (header === undefined && /^---[ \t]*\n\w+:/.test(text))
    return { problem: "its front matter has no closing `---`" };
  const body = withFields(text.slice(whole.length).trim());
  if (body === "") return { problem: "it is empty" };
  try {
    const template = { ...readFrontMatter(header ?? ""), body, ...found };
    // A section may open in the front matter and close in the body.
    const parts = [template.title ?? "", body].map(inspectTemplate);
    return parts.find((part) => "problem" in part) ?? template;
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
