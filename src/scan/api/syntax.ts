import { createRequire } from "node:module";
import type * as TreeSitter from "@vscode/tree-sitter-wasm";
import { UNREADABLE } from "./item.js";
import { LIMITS, NotCompared } from "./limits.js";
import { giveWay, isSliceOver } from "./slices.js";

export type Node = TreeSitter.Node;
export type Grammar = "rust" | "typescript" | "tsx";

/** Part of a text, from the start of one line to the start of another. Rows count from 0. */
export type Lines = Record<"start" | "end", { index: number; row: number }>;

const require = createRequire(import.meta.url);
let library: Promise<typeof TreeSitter> | undefined;
const languages: Partial<Record<Grammar, Promise<TreeSitter.Language>>> = {};

/** On first use, since most pull requests need no parser. */
async function loadLibrary(): Promise<typeof TreeSitter> {
  const loaded: typeof TreeSitter = require("@vscode/tree-sitter-wasm");
  await loaded.Parser.init();
  return loaded;
}

async function newParser(grammar: Grammar): Promise<TreeSitter.Parser> {
  library ??= loadLibrary();
  const { Language, Parser } = await library;
  languages[grammar] ??= Language.load(
    require.resolve(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`),
  );
  const language = await languages[grammar];
  return new Parser().setLanguage(language);
}

/** A parser that was stopped goes on from where it was. */
async function parseInSlices(
  parser: TreeSitter.Parser,
  text: string,
  part?: Lines,
): Promise<TreeSitter.Tree> {
  const includedRanges = part && [
    {
      startIndex: part.start.index,
      endIndex: part.end.index,
      startPosition: { row: part.start.row, column: 0 },
      endPosition: { row: part.end.row, column: 0 },
    },
  ];
  for (let spent = 0; spent < LIMITS.millisecondsForFile; ) {
    await giveWay();
    const start = performance.now();
    const tree = parser.parse(text, null, { includedRanges, progressCallback: isSliceOver });
    if (tree) return tree;
    spent += performance.now() - start;
  }
  throw new NotCompared("too-large");
}

/** The tree lives in WebAssembly's memory and is freed afterwards, so `read` must keep no node. */
export async function withSyntax<T>(
  grammar: Grammar,
  text: string,
  read: (root: Node) => Promise<T>,
  part?: Lines,
): Promise<T> {
  const parser = await newParser(grammar);
  const tree = await parseInSlices(parser, text, part).finally(() => parser.delete());
  return read(tree.rootNode).finally(() => tree.delete());
}

export const childrenOf = (node?: Node | null): Node[] =>
  node?.namedChildren.filter((child) => child !== null) ?? [];

export const childOfType = (node: Node | null | undefined, type: string): Node | undefined =>
  node?.children.find((child) => child?.type === type) ?? undefined;

export const field = (node: Node | null | undefined, name: string): Node | undefined =>
  node?.childForFieldName(name) ?? undefined;

/** A node, and the comments and attributes that lead up to it. */
export interface Led {
  node: Node;
  leading: Node[];
}

export function* withLeading(parent: Node | undefined, leadingTypes: ReadonlySet<string>): Generator<Led> {
  let leading: Node[] = [];
  for (const node of childrenOf(parent)) {
    if (leadingTypes.has(node.type)) leading.push(node);
    else {
      yield { node, leading };
      leading = [];
    }
  }
}

const BODIES = new Set(["block", "statement_block"]);

/** The text that the grammar could not read, other than within a function's body. */
export function syntaxErrors(node: Node): string[] {
  // The grammar does not know `export type *`, and reads it rightly all the same.
  if (!node.hasError || (node.isError && node.text === "type")) return [];
  if (node.isError || node.isMissing) return [`${UNREADABLE} ${node.text || node.parent?.text}`];
  const isBody = BODIES.has(node.type) && /function|method/.test(node.parent?.type ?? "");
  if (isBody && !node.lastChild?.isMissing) return [];
  return node.children.flatMap((child) => (child ? syntaxErrors(child) : []));
}
