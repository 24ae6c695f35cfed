import { z } from "zod";
import { didYouMean, type Path, type Problem, quote } from "./fault.js";
import { fileSchema } from "./schema.js";

type JsonSchema = z.core.JSONSchema.JSONSchema;

const asSchema = (schema: JsonSchema | boolean | undefined): JsonSchema =>
  typeof schema === "object" ? schema : {};

const keysOf = (schema: JsonSchema): string[] => Object.keys(schema.properties ?? {});

const schemaAt = (root: JsonSchema, path: Path): JsonSchema =>
  path.reduce(
    (schema, key) => asSchema(schema.properties?.[String(key)] ?? schema.additionalProperties),
    root,
  );

/** The places that have this key, shallowest first. */
function homesOf(key: string, level: [path: string[], schema: JsonSchema][]): string[][] {
  if (level.length === 0) return [];
  const next = level.flatMap(([path, { properties, additionalProperties }]) =>
    Object.entries(properties ?? (additionalProperties ? { "<name>": additionalProperties } : {})).map(
      ([name, child]): [string[], JsonSchema] => [[...path, name], asSchema(child)],
    ),
  );
  const here = level.filter(([, schema]) => keysOf(schema).includes(key)).map(([path]) => path);
  return [...here, ...homesOf(key, next)];
}

function suggestKey(key: string, path: Path, root: JsonSchema): string {
  const known = keysOf(schemaAt(root, path));
  const [home] = homesOf(key, [[[], root]]);
  const moved = home && `It belongs ${home.length > 0 ? `under ${home.join(".")}` : "at the top level"}.`;
  return didYouMean(key, known) ?? `${moved ? `${moved} ` : ""}The keys here are ${known.join(", ")}.`;
}

const dotted = (path: Path): string =>
  path
    .filter((key) => typeof key === "string")
    .map((key) => quote(key).slice(1, -1))
    .join(".");

function wrongType(expected: string, input: unknown, path: Path, root: JsonSchema): Problem {
  const subject = dotted(path) || "The file";
  if (input === undefined) {
    return { path, message: `${subject} is missing.`, suggestion: `Add the key ${quote(path.at(-1))}.` };
  }
  if (expected === "string") {
    const suggestion =
      input === null ? "Fill it in, or remove it." : "Put text with a colon or brackets in quotes.";
    return { path, message: `${subject} needs a single value here, but has ${quote(input)}.`, suggestion };
  }
  const known = keysOf(schemaAt(root, path));
  const suggestion = `Write "key: value" lines${known.length > 0 ? `; the keys here are ${known.join(", ")}` : ""}.`;
  return { path, message: `${subject} must be a mapping, not ${quote(input)}.`, suggestion };
}

/** Puts zod's findings in the user's terms, one by one, since only the first few are shown. */
export function* explainIssues(issues: z.core.$ZodIssue[]): Generator<Problem> {
  const root = z.toJSONSchema(fileSchema, { io: "input" });
  for (const issue of issues) {
    const { path } = issue;
    if (issue.code === "unrecognized_keys") {
      for (const key of issue.keys) {
        const message = `Unknown key ${quote(key)}${path.length > 0 ? ` in ${dotted(path)}` : ""}.`;
        yield { path: [...path, key], message, suggestion: suggestKey(key, path, root) };
      }
    } else if (issue.code === "invalid_type") yield wrongType(issue.expected, issue.input, path, root);
    else {
      const [cause = issue] = issue.code === "invalid_key" ? issue.issues : [];
      const suggestion = cause.code === "custom" ? cause.params?.suggestion : undefined;
      yield {
        path,
        message: `${dotted(cause === issue ? path : path.slice(0, -1))}: ${cause.message}`,
        suggestion,
      };
    }
  }
}
