import MarkdownIt, { type StateBlock } from "markdown-it";

/** A quoted line that is empty, a heading or a fence, after which an unquoted line starts afresh. */
const ENDS_PARAGRAPH = /^[>\s]*(?:$|#{1,6}(?:\s|$)|```|~~~)/;

/**
 * Passes over a quote, and the unmarked lines that continue its last paragraph. markdown-it's own rule parses what
 * is inside, and takes quadratic time if quoted headings alternate with plain lines.
 */
function skipQuote(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const textOf = (line: number) =>
    state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
  const isQuoted = (line: number) =>
    textOf(line).startsWith(">") && (state.sCount[line] ?? 0) - state.blkIndent < 4;
  if (!isQuoted(start) || silent) return isQuoted(start);

  const interruptions = state.md.block.ruler.getRules("blockquote");
  let inParagraph = false;
  for (state.line = start; state.line < end && !state.isEmpty(state.line); state.line++) {
    if (isQuoted(state.line)) inParagraph = !ENDS_PARAGRAPH.test(textOf(state.line));
    else if (!inParagraph || interruptions.some((rule) => rule(state, state.line, end, true))) break;
  }
  state.push("quote", "", 0).map = [start, state.line];
  return true;
}

// Only the block structure is needed, and the other rules are the slow ones on hostile input.
const markdown = new MarkdownIt("commonmark", { maxNesting: 100 });
markdown.disable(["inline", "text_join", "reference", "lheading"]);
markdown.block.ruler.at("blockquote", skipQuote, { alt: ["paragraph", "list"] });

/** Keeps only the tokens that hold prose. Making the others took half the time on a long list. */
markdown.block.State = class extends MarkdownIt.StateBlock {
  private readonly discarded = new MarkdownIt.Token("", "", 0);

  override push(type: string, tag: string, nesting: -1 | 0 | 1) {
    if (type === "inline" || type === "html_block" || type === "quote") return super.push(type, tag, nesting);
    this.level += nesting;
    return this.discarded;
  }
};

export interface Block {
  lines: string[];
  /** Its marked lines are blank. The others, which Markdown shows as quoted too, are kept. */
  isQuote: boolean;
}

/** Paragraphs, headings, HTML blocks and quotes, as they stand in the source. */
export function proseBlocks(body: string): Block[] {
  const source = body.split(/\r\n?|\n/);
  return markdown.parse(body, {}).map(({ type, map }) => {
    const lines = map ? source.slice(...map) : [""];
    if (type !== "quote") return { lines, isQuote: false };
    return {
      lines: lines.map((line, index) => (index === 0 || /^\s*>/.test(line) ? "" : line)),
      isQuote: true,
    };
  });
}
