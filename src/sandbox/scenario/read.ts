import { readFileSync, statSync } from "node:fs";
import type { z } from "zod";
import { type Complaint, didYouMean, type Fault, type Path, quote } from "../../config/fault.js";
import { LOGIN } from "../github/hub.js";
import { readDocument, type YamlData } from "./document.js";
import { DEEDS, DIRECTIONS, GROUPS, type Scenario, type Step, scenarioFile, stepList } from "./format.js";

const LARGEST_FILE = 8 * 1024 * 1024;
const DEEPEST_GROUP = 10;
const MOST_FAULTS = 20;

interface Reading extends YamlData {
  file: string;
  faults: Fault[];
}

function complain(reading: Reading, path: Path, complaint: Complaint): void {
  if (reading.faults.length >= MOST_FAULTS) return;
  reading.faults.push({ file: reading.file, line: reading.lineOf(path), ...complaint });
}

const KINDS: Record<string, string> = {
  string: "text",
  array: "a list",
  object: "a mapping",
  record: "a mapping",
  number: "a whole number",
  int: "a whole number",
  boolean: "true or false",
};

function explain(issue: z.core.$ZodIssue, subject: string): Complaint {
  if (issue.input === undefined) return { message: `${subject} is missing.` };
  const given = quote(issue.input);
  if (issue.code === "invalid_value") {
    const values = issue.values.map(String);
    const message = `${subject} must be ${values.join(" or ")}, not ${given}.`;
    return { message, suggestion: didYouMean(String(issue.input), values) };
  }
  if (issue.code !== "invalid_type") return { message: `${subject} ${issue.message}; it is ${given}.` };
  return {
    message: `${subject} must be ${KINDS[issue.expected] ?? issue.expected}, not ${given}.`,
    suggestion: issue.expected === "string" ? "Put text with a colon, a # or brackets in quotes." : undefined,
  };
}

/** The value as the schema reads it; or nothing, and its faults are noted. */
function check<T>(reading: Reading, schema: z.ZodType<T>, value: unknown, at: Path): T | undefined {
  const { data, error } = schema.safeParse(value, { reportInput: true });
  for (const issue of error?.issues ?? []) {
    const path = [...at, ...issue.path];
    const key = path.findLast((part) => typeof part === "string");
    if (issue.code !== "unrecognized_keys")
      complain(reading, path, explain(issue, key ? quote(key) : "The file"));
    for (const unknown of issue.code === "unrecognized_keys" ? issue.keys : []) {
      complain(reading, [...path, unknown], {
        message: `Unknown key ${quote(unknown)}${key ? ` in ${quote(key)}` : ""}.`,
        suggestion: didYouMean(unknown, issue.message.split(", ")) ?? `The keys here are ${issue.message}.`,
      });
    }
  }
  return data;
}

const schemaIn = (table: Record<string, z.ZodType>, verb: string): z.ZodType | undefined =>
  Object.hasOwn(table, verb) ? table[verb] : undefined;

function unknownStep(key: string, who: string): Complaint {
  const known = [
    ...Object.keys(DIRECTIONS),
    ...GROUPS,
    ...Object.keys(DEEDS).map((verb) => `${who} ${verb}`),
  ];
  const suggestion = schemaIn(DEEDS, key) ? `Say who does it: "alice ${key}".` : didYouMean(key, known);
  return { message: `Unknown step ${quote(key)}.`, suggestion };
}

function readStep(reading: Reading, written: unknown, at: Path): Step[] {
  const entries =
    written && typeof written === "object" && !Array.isArray(written) ? Object.entries(written) : [];
  const [first, second] = entries;
  if (!first || second) {
    complain(reading, [...at, ...(second?.slice(0, 1) ?? [])], {
      message: `A step is one "key: value", but this has ${second ? `${quote(second[0])} too` : quote(written)}.`,
      suggestion: "Start each step with a dash, and indent what belongs to it further than its key.",
    });
    return [];
  }
  const [key, given] = first;
  const path = [...at, key];
  const line = reading.lineOf(path);
  const group = GROUPS.find((verb) => verb === key);
  if (group) return [{ verb: group, line, steps: readSteps(reading, given, path) }];

  const [who = "", ...words] = key.split(/\s+/);
  const verb = words.join(" ") || key;
  const schema = words.length > 0 ? schemaIn(DEEDS, verb) : schemaIn(DIRECTIONS, verb);
  if (!schema) complain(reading, path, unknownStep(key, who));
  else if (!LOGIN.test(who)) complain(reading, path, { message: `${quote(who)} is not a GitHub login.` });
  const value = schema && check(reading, schema, given, path);
  // The value came from this verb's own schema, which is all that `Step` says.
  return [{ verb, value, line, ...(words.length > 0 && { who }) } as Step];
}

function readSteps(reading: Reading, written: unknown, path: Path): Step[] {
  if (path.length > 2 * DEEPEST_GROUP)
    complain(reading, path, { message: "The steps are nested too deeply." });
  if (path.length > 2 * DEEPEST_GROUP || reading.faults.length >= MOST_FAULTS) return [];
  const steps = check(reading, stepList, written, path) ?? [];
  return steps.flatMap((step, index) => readStep(reading, step, [...path, index]));
}

/** The scenario, or else what is wrong with it. */
export function parseScenario(bytes: Uint8Array, file: string): Scenario | Fault[] {
  const document = readDocument(bytes, file);
  if (Array.isArray(document)) return document;
  const reading: Reading = { ...document, file, faults: [] };
  const world = check(reading, scenarioFile, document.data, []);
  const written = scenarioFile.pick({ steps: true }).loose().safeParse(document.data).data?.steps ?? [];
  const steps = readSteps(reading, written, ["steps"]);
  return world && reading.faults.length === 0
    ? { ...world, file, steps }
    : reading.faults.sort((a, b) => a.line - b.line);
}

export function readScenario(file: string): Scenario | Fault[] {
  const refuse = (message: string) => [{ file, line: 1, message }];
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return refuse("There is no such file.");
  if (stats.isDirectory()) return refuse("This folder holds no .yml file.");
  if (stats.size > LARGEST_FILE) return refuse("The file is too large: the limit is 8 MB.");
  return parseScenario(readFileSync(file), file);
}
