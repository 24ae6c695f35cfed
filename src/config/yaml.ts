import {
  isAlias,
  isMap,
  isScalar,
  LineCounter,
  type ParsedNode,
  parseDocument,
  type Scalar,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import { decodeText, garbledRuns } from "../text/decode.js";
import { type Complaint, type Fault, type Place, quote } from "./fault.js";
import type { Tree } from "./tree.js";

export const SIZE_LIMIT = 256 * 1024;
/** Characters that all aliases together may stand for. */
const EXPANSION_LIMIT = SIZE_LIMIT;
const DEPTH_LIMIT = 20;

const TOO_DEEP = { message: "The values are nested too deeply.", suggestion: "Look for unclosed brackets." };

interface Reading {
  faults: Fault[];
  placeAt(offset: number): Place;
  anchors: Map<string, { tree: Tree; size: number }>;
  expanded: number;
}

/** Names the cause of the slips that people make, where the parser only names its own state. */
function explain(error: YAMLError, text: string): Complaint {
  const word = /^[^\s,\]}]*/.exec(text.slice(error.pos[0], error.pos[0] + 100))?.[0] ?? "";
  const line = text.slice(text.lastIndexOf("\n", error.pos[0]) + 1);
  if (error.code === "TAB_AS_INDENT" || /^ *\t/.test(line)) {
    return { message: "This line is indented with a tab, which YAML forbids.", suggestion: "Use spaces." };
  }
  if (line.startsWith("```")) return { message: "This is a Markdown code fence.", suggestion: "Remove it." };
  if (/^(<{7}|={7}|>{7})/.test(line)) {
    return { message: "This is a merge conflict marker.", suggestion: "Resolve the conflict." };
  }
  if (error.code === "BAD_SCALAR_START" || error.code === "TAG_RESOLVE_FAILED") return needsQuotes(word);
  if (error.code === "BAD_ALIAS") return needsQuotes("*");
  if (error.code === "RESOURCE_EXHAUSTION") return TOO_DEEP;
  if (error.code === "MULTIPLE_DOCS") {
    return { message: "The file holds more than one YAML document.", suggestion: 'Remove this "---".' };
  }
  return {
    message: `This is not valid YAML: ${error.message.slice(0, 200)}.`,
    suggestion: "Check the indentation, colons, brackets and quotes on this line and the one before.",
  };
}

const needsQuotes = (word: string): Complaint => ({
  message: `A value that starts with ${word.charAt(0)} must be in quotes.`,
  suggestion: `Write ${quote(word)}${word.startsWith("@") ? ", or leave out the @" : ""}.`,
});

/** A number that would not survive as written (the login `007`, the version `1.10`) stays text. */
function readScalar({ value, source }: Scalar.Parsed): Tree["value"] {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  return typeof value === "number" && String(value) === source ? value : source;
}

function readAlias(name: string, place: Place, reading: Reading): Tree["value"] {
  const anchor = reading.anchors.get(name);
  if (!anchor) {
    const message = `YAML reads ${quote(`*${name}`)} as an alias, but no such anchor is defined before it.`;
    reading.faults.push({ ...place, message, suggestion: "If it is a pattern, put it in quotes." });
    return null;
  }
  if (reading.expanded > EXPANSION_LIMIT) return null;
  reading.expanded += anchor.size;
  if (reading.expanded > EXPANSION_LIMIT) {
    const message = "The aliases expand to more than 256 KB.";
    reading.faults.push({ ...place, message, suggestion: "Use fewer aliases, and none inside another." });
  }
  return anchor.tree.value;
}

function readMapping(node: YAMLMap.Parsed, reading: Reading, depth: number): Map<string, Tree> {
  const entries = new Map<string, Tree>();
  const merged: Tree[] = [];
  for (const item of node.items) {
    const { place, value: written } = readNode(item.key, reading, depth);
    const value = item.value && readNode(item.value, reading, depth).value;
    const key = String(written);
    const earlier = entries.get(key);
    if (typeof written === "object" || key === "__proto__") {
      const suggestion = "Put a value that starts with { or [ in quotes.";
      reading.faults.push({ ...place, message: "A key must be a plain name.", suggestion });
    } else if (earlier) {
      const message = `Duplicate key ${quote(key)}: it is already set on line ${earlier.place.line}.`;
      reading.faults.push({ ...place, message, suggestion: "Merge the two, or remove one." });
    } else if (key === "<<") merged.push(...(Array.isArray(value) ? value : [{ place, value }]));
    else entries.set(key, { place, value });
  }
  for (const { place, value } of merged) {
    if (value instanceof Map) for (const [key, child] of value) entries.set(key, entries.get(key) ?? child);
    else reading.faults.push({ ...place, message: 'Only a mapping can be merged with "<<".' });
  }
  return entries;
}

function readNode(node: ParsedNode, reading: Reading, depth: number): Tree {
  const [start, end] = node.range;
  const place = reading.placeAt(start);
  if (isAlias(node)) return { place, value: readAlias(node.source, place, reading) };
  const before = reading.expanded;
  const tree: Tree = { place, value: null };
  if (depth > DEPTH_LIMIT) reading.faults.push({ ...place, ...TOO_DEEP });
  else if (isScalar(node)) tree.value = readScalar(node);
  else if (isMap(node)) tree.value = readMapping(node, reading, depth + 1);
  else tree.value = node.items.map((item) => readNode(item, reading, depth + 1));
  if (node.anchor) reading.anchors.set(node.anchor, { tree, size: end - start + reading.expanded - before });
  return tree;
}

/** The first line with a value in some other code page. In a comment that does no harm. */
function garbledLine(bytes: Uint8Array, text: string): number {
  const garbled = new Set(garbledRuns(bytes));
  if (garbled.size === 0) return 0;
  const runsIn = (line: string) => line.replace(/(^|\s)#.*/, "").match(/\P{ASCII}+/gu) ?? [];
  return text.split("\n").findIndex((line) => runsIn(line).some((run) => garbled.has(run))) + 1;
}

/** Gives the file's data, or else its faults. */
export function readYaml(bytes: Uint8Array, origin: Omit<Place, "line">): Tree | Fault[] {
  const top = { ...origin, line: 1 };
  if (bytes.length > SIZE_LIMIT) {
    const message = "The file is too large: the limit is 256 KB.";
    return [{ ...top, message, suggestion: "Move long templates into files of their own." }];
  }
  // Text copied from a web page is often spaced with no-break spaces.
  const text = decodeText(bytes).replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
  const line = text.includes("\0") ? 1 : garbledLine(bytes, text);
  if (line > 0) {
    return [
      { ...origin, line, message: "The text's encoding is not known.", suggestion: "Save it as UTF-8." },
    ];
  }

  const lineCounter = new LineCounter();
  const placeAt = (offset: number) => ({ ...origin, line: lineCounter.linePos(offset).line });
  // The parser's own check for duplicates is quadratic, and does not name the key.
  const options = { schema: "core", resolveKnownTags: false, uniqueKeys: false, prettyErrors: false };
  const { contents, errors, warnings } = parseDocument(text, { ...options, lineCounter });
  const tags = warnings.filter(
    ({ code, pos }) => code === "TAG_RESOLVE_FAILED" && !text.startsWith("!!", pos[0]),
  );
  // What follows a syntax error is mostly its echo.
  const [first] = [...tags, ...errors].sort((a, b) => a.pos[0] - b.pos[0]);
  if (first) return [{ ...placeAt(first.pos[0]), ...explain(first, text) }];

  const reading: Reading = { faults: [], placeAt, anchors: new Map(), expanded: 0 };
  const tree = contents ? readNode(contents, reading, 0) : { place: top, value: null };
  return reading.faults.length > 0 ? reading.faults : tree;
}
