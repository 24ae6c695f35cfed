import { codeOf } from "../../javascript/code.js";
import { declarationAt } from "../../javascript/declarations.js";
import type { Lines } from "../syntax.js";

export interface Statement extends Lines {
  /** The line on which its code begins, below its comments. */
  line: number;
  /** What it declares under `export`, if anything. */
  exportedName?: string;
  /** It begins with `export`. */
  isExport: boolean;
}

const STARTS =
  /^(?:@|(?:export|import|declare|abstract|async|class|interface|type|enum|namespace|function|const|let|var)\s|(?:module\.)?exports\b)/;

/** Splits a file where a line starts a declaration in its first column. Each part takes the comments above it. */
export function statementsOf(text: string): Statement[] {
  const code = codeOf(text);
  const statements: Statement[] = [];
  let free = { index: 0, row: 0 };
  let [index, isDecorated] = [0, false];
  for (const [row, { length }] of text.split("\n").entries()) {
    const line = code.slice(index, index + length);
    const starts = STARTS.test(line);
    const previous = statements.at(-1);
    if ((starts && !isDecorated) || (!previous && /\S/.test(line))) {
      if (previous) previous.end = free;
      const { name, isExported } = declarationAt(code, index);
      statements.push({
        start: free,
        end: { index: text.length, row: text.length },
        line: row + 1,
        exportedName: isExported && name ? (/^export default/.test(line) ? "default" : name) : undefined,
        isExport: line.startsWith("export"),
      });
    }
    if (starts) isDecorated = line.startsWith("@");
    index += length + 1;
    if (/\S/.test(line)) free = { index, row: row + 1 };
  }
  return statements;
}
