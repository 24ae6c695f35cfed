import { z } from "zod";
import { fileSchema } from "./schema.js";

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** Adds the shorter forms, which zod cannot see because they are expanded before it looks. */
function loosen({ shorthand, propertyNames: _, ...schema }: JsonSchema): JsonSchema {
  const { type, properties, additionalProperties: entry, description, default: fallback } = schema;
  const items = schema.items as JsonSchema | undefined;
  if (type !== "object" && type !== "array") return schema;
  if (properties) {
    const loosened = Object.entries(properties).map(([key, property]) => [
      key,
      loosen(property as JsonSchema),
    ]);
    schema.properties = Object.fromEntries(loosened);
  }
  if (typeof entry === "object") schema.additionalProperties = { anyOf: [loosen(entry), { const: false }] };
  const forms: JsonSchema[] = [{ type }, (shorthand ?? {}) as JsonSchema, items ?? {}, { type: "null" }];
  const types = forms.flatMap((form) => form.type ?? []);
  if (!items?.enum) return { ...schema, type: types };
  return { description, default: fallback, anyOf: [{ type: types, items }, items] };
}

/** The content of fcpbot.schema.json, which gives editors completion and checks. */
export function configJsonSchema(): JsonSchema {
  const { $schema, ...schema } = z.toJSONSchema(fileSchema, { io: "input", target: "draft-7" });
  return { $schema, title: "fcpbot configuration", ...loosen(schema) };
}
