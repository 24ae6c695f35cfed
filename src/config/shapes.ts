import { z } from "zod";
import type { Complaint } from "./fault.js";

type JsonSchema = z.core.JSONSchema.JSONSchema;

const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** YAML 1.1's words, which people still write. */
export const FLAG_WORDS = { true: true, yes: true, on: true, false: false, no: false, off: false };

export const readFlag = (value: unknown): boolean | undefined =>
  isMapping(value) || Array.isArray(value)
    ? undefined
    : Object.entries(FLAG_WORDS).find(([word]) => word === String(value).toLowerCase())?.[1];

/** Thrown by a scalar's reader. */
export class BadValue extends Error implements Complaint {
  constructor(
    message: string,
    readonly suggestion: string,
  ) {
    super(message);
  }
}

/** One value, read from its text whatever type YAML took it for. `json` describes it to editors. */
export function scalar<T>(json: JsonSchema, read: (text: string) => T) {
  return z
    .unknown()
    .meta({ ...json })
    .transform((input, context): T => {
      try {
        if (typeof input !== "object" && input !== undefined) return read(String(input));
        context.issues.push({ code: "invalid_type", expected: "string", input });
      } catch (error) {
        if (!(error instanceof BadValue)) throw error;
        const { message, suggestion } = error;
        context.issues.push({ code: "custom", message, params: { suggestion }, input });
      }
      return z.NEVER;
    });
}

function toList(value: unknown): unknown {
  if (Array.isArray(value)) return value;
  if (value === null || value === undefined || value === "") return [];
  return typeof value === "string" && !value.includes("{") ? value.split(",") : [value];
}

/** A list, for which one value or `a, b` will do. */
export const list = <T extends z.ZodType>(item: T) => z.preprocess(toList, z.array(item));

/** Also accepts a shorter form, which `expand` turns into the full one. */
export const shorthand = <T extends z.ZodType>(
  json: Pick<JsonSchema, "type">,
  expand: (value: unknown) => unknown,
  full: T,
) => z.preprocess(expand, full).meta({ shorthand: json });

/** A key with nothing after it is unset, unless it names a section. */
export function mapping<Shape extends Record<string, z.ZodType>>(shape: Shape) {
  const isUnset = (key: string, value: unknown) =>
    value === null && Object.hasOwn(shape, key) && !shape[key]?.safeParse(null).success;
  const dropUnset = (value: unknown) =>
    isMapping(value)
      ? Object.fromEntries(Object.entries(value).filter((entry) => !isUnset(...entry)))
      : (value ?? {});
  return z.preprocess(dropUnset, z.strictObject(shape));
}

/** Off when absent or `false`; on when empty, `true` or filled in. */
export function section<T extends z.ZodType>(settings: T) {
  const expand = (value: unknown) => {
    const flag = readFlag(value);
    return flag === undefined ? value : flag ? {} : undefined;
  };
  return shorthand({ type: "boolean" }, expand, settings.optional()).optional();
}

/** Entries under names that the user chooses. `false` drops an inherited one. */
export function named<T extends z.ZodType>(name: z.ZodType<string>, entry: T) {
  const dropFalse = (value: unknown) =>
    isMapping(value)
      ? Object.fromEntries(Object.entries(value).filter(([, item]) => item !== false))
      : (value ?? {});
  return z.preprocess(dropFalse, z.record(name, entry)).prefault({});
}
