import { z } from "zod";
import { toPlain } from "../../config/tree.js";
import { readYaml } from "../../config/yaml.js";
import { oneLine, paragraphs } from "../markdown.js";
import { topicOf } from "./excerpts.js";

const text = z.union([z.string(), z.number(), z.boolean()]).transform(String);

const field = z.object({
  type: z.string(),
  attributes: z.object({
    label: text.nullish(),
    value: text.nullish(),
    render: text.nullish(),
    default: z.number().nullish(),
    options: z.array(text.or(z.object({ label: text }).transform(({ label }) => label))).nullish(),
  }),
});

const form = z.looseObject({ body: z.array(field) });

/** What GitHub writes under a field that was left blank. */
const BLANK = "_No response_";

/** What the field holds before anyone types. One that asks what, why or how to migrate quotes the source. */
function answerOf({ type, attributes }: z.output<typeof field>, quoted: Set<string>): string {
  const { label, value, render, options } = attributes;
  if (type === "checkboxes") return (options ?? []).map((option) => `- [ ] ${oneLine(option)}`).join("\n");
  if (type === "dropdown") return options?.[attributes.default ?? -1] ?? BLANK;
  if (value?.trim()) return render ? `\`\`\`${render}\n${value.trimEnd()}\n\`\`\`` : value.trim();
  const topic = type === "textarea" && !render ? topicOf(label ?? "") : undefined;
  if (!topic || quoted.has(topic)) return BLANK;
  quoted.add(topic);
  return `{{${topic}}}{{^${topic}}}${BLANK}{{/${topic}}}`;
}

/** A YAML issue form, as the Markdown that submitting it would give. Throws what is wrong with it. */
export function readForm(source: string): { header: unknown; body: string } {
  const tree = readYaml(new TextEncoder().encode(source), { file: "" });
  if (Array.isArray(tree)) throw new Error(`line ${tree[0]?.line}: ${tree[0]?.message}`);
  const { data, error } = form.safeParse(toPlain(tree));
  if (error) {
    const [, index] = error.issues[0]?.path ?? [];
    throw new Error(
      typeof index === "number"
        ? `field ${index + 1} of its \`body\` is not a valid form field`
        : "an issue form needs a list of fields under `body`",
    );
  }
  const quoted = new Set<string>();
  // A `markdown` element speaks to whoever fills the form in, and GitHub leaves it out of the issue too.
  const sections = data.body
    .filter(({ type, attributes }) => type !== "markdown" && attributes.label)
    .map((entry) => paragraphs(`### ${oneLine(entry.attributes.label ?? "")}`, answerOf(entry, quoted)));
  return { header: data, body: paragraphs(...sections) };
}
