import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import type { Fault, Path } from "../../config/fault.js";
import { readYaml, SIZE_LIMIT } from "../../config/yaml.js";
import { decodeText } from "../../text/decode.js";

export interface YamlData {
  data: unknown;
  /** Where the value at this path was written, or else the nearest one around it. */
  lineOf(path: Path): number;
}

function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of path) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const written = pair?.key ?? node;
    if (isNode(written)) offset = written.range?.[0] ?? offset;
  }
  return offset;
}

/**
 * Not the config's reader, which tidies no-break spaces and stops at 256 KB: a story must be able to hold
 * exactly the text that it tries out.
 */
export function readDocument(bytes: Uint8Array, file: string): YamlData | Fault[] {
  const lineCounter = new LineCounter();
  const text = decodeText(bytes).replace(/\r\n?/g, "\n");
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const lineAt = (offset: number) => lineCounter.linePos(offset).line || 1;

  const refuse = (offset: number, cause: string): Fault[] => {
    // That reader does know the usual slips, and names them better than the parser.
    const explained = bytes.length <= SIZE_LIMIT && readYaml(bytes, { file });
    if (Array.isArray(explained)) return explained;
    const suggestion = text.includes("\u00a0") ? "Look for a no-break space in place of a space." : undefined;
    return [{ file, line: lineAt(offset), message: `This is not valid YAML: ${cause}.`, suggestion }];
  };

  const [error] = [
    ...document.errors,
    ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED"),
  ];
  if (error) return refuse(error.pos[0], error.message);
  visit(document, {
    // The tag `1.10` is not the number 1.1.
    Scalar(_, node) {
      if (typeof node.value === "number" && String(node.value) !== node.source) node.value = node.source;
    },
  });
  try {
    return {
      data: document.toJS({ maxAliasCount: 10_000 }),
      lineOf: (path) => lineAt(offsetOf(document, path)),
    };
  } catch (aliasError) {
    if (!(aliasError instanceof ReferenceError)) throw aliasError;
    return refuse(0, aliasError.message);
  }
}
