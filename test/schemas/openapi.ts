import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

const require = createRequire(import.meta.url);
const PROSE = new Set([
  "description",
  "title",
  "example",
  "examples",
  "deprecated",
  "discriminator",
  "default",
]);

/** One of GitHub's OpenAPI documents. A schema is compiled when it is first needed, and equal parts only once. */
export class Description {
  constructor(name) {
    this.document = JSON.parse(
      readFileSync(require.resolve(`${name}/generated/api.github.com.json`), "utf8"),
    );
    this.ids = new Map();
    this.converted = new WeakMap();
    this.validators = new WeakMap();
    this.ajv = new Ajv2020({
      strict: false,
      allErrors: true,
      inlineRefs: false,
      validateSchema: false,
      meta: false,
      logger: false,
      code: { optimize: false },
    });
    // Checking every link would double the time, and the bot follows none.
    addFormats.default(this.ajv, ["date-time"]);
  }

  /** Follows a `$ref`. */
  resolve(node) {
    const target = node?.$ref
      ?.split("/")
      .slice(1)
      .reduce((parent, key) => parent[key], this.document);
    return target ? this.resolve(target) : node;
  }

  /** What is wrong with a value, if anything. */
  faults(schema, value) {
    const validate =
      this.validators.get(schema) ?? this.ajv.getSchema(this.register(this.convert(schema)).$ref);
    this.validators.set(schema, validate);
    if (validate(value)) return [];
    return [
      ...new Set(validate.errors.map(({ instancePath, message }) => `${instancePath} ${message}`.trim())),
    ];
  }

  register(schema) {
    if (schema.$ref) return schema;
    const text = JSON.stringify(schema);
    if (!this.ids.has(text)) {
      this.ids.set(text, `s${this.ids.size}`);
      this.ajv.addSchema(schema, this.ids.get(text));
    }
    return { $ref: this.ids.get(text) };
  }

  /** To plain JSON Schema: OpenAPI 3.0 has `nullable`, and GitHub writes `oneOf` for alternatives that overlap. */
  convert(node) {
    const source = this.resolve(node);
    if (typeof source !== "object") return source;
    if (!this.converted.has(source)) {
      const {
        nullable,
        oneOf,
        anyOf = oneOf,
        allOf,
        items,
        properties,
        additionalProperties,
        ...rest
      } = source;
      const schema = Object.fromEntries(Object.entries(rest).filter(([key]) => !PROSE.has(key)));
      const each = (list) => list.map((inner) => this.convert(inner));
      if (anyOf) schema.anyOf = each(anyOf);
      if (allOf) schema.allOf = each(allOf);
      if (items) schema.items = this.convert(items);
      if (additionalProperties !== undefined)
        schema.additionalProperties = this.convert(additionalProperties);
      if (properties)
        schema.properties = Object.fromEntries(
          Object.entries(properties).map(([key, inner]) => [key, this.convert(inner)]),
        );
      const whole = properties ? this.register(schema) : schema;
      this.converted.set(source, nullable ? { if: { type: "null" }, else: whole } : whole);
    }
    return this.converted.get(source);
  }
}
