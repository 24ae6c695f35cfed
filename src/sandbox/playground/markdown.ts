/** Comments as GitHub shows them, except that people's HTML stays text. */
import MarkdownIt, { type MarkdownIt as Markdown, type StateCore, type Token } from "markdown-it";
import { digest } from "../../text/digest.js";
import { withoutHtmlComments } from "../visible.js";

const BOX = /^\[([ xX])\] +/;
const BOT_TAGS = /&lt;(\/?(?:sub|details|summary))&gt;/g;
const MENTION_OR_REFERENCE =
  /(?<![\w/&])(?:@[a-z\d][\w/-]{0,80}|(?:[\w-]{1,39}\/[\w.-]{1,100})?#\d{1,9}(?!\w))/gi;

/** Names a box by its line, and by that line's text in case the post has changed since it was shown. */
const boxKey = (line: number, text = ""): string => `${line}:${digest(text)}`;

const linesOf = (body: string): string[] => body.split(/\r\n?|\n/);

/** The body with that box toggled, unless the line is no longer as it was shown. */
export function toggleBox(body: string, key: string): string | undefined {
  const lines = linesOf(body);
  const index = Number.parseInt(key, 10);
  const line = lines[index];
  if (line === undefined || boxKey(index, line) !== key) return undefined;
  const toggled = line.replace(/\[([ xX])\]/, (_, mark) => (mark === " " ? "[x]" : "[ ]"));
  return lines.with(index, toggled).join("\n");
}

function markBoxes({ tokens, src, Token }: StateCore): void {
  const lines = linesOf(src);
  for (const [index, { content, children, map }] of tokens.entries()) {
    const item = tokens[index - 2];
    const first = children?.[0];
    const [written, mark] = BOX.exec(content) ?? [];
    if (item?.type !== "list_item_open" || !written || !map || !first?.content.startsWith(written)) continue;
    first.content = first.content.slice(written.length);
    const box = new Token("box", "", 0);
    box.attrs = [
      ["type", "submit"],
      ["role", "checkbox"],
      ["aria-checked", String(mark !== " ")],
      ["aria-label", content.slice(written.length, 200)],
      ["name", "box"],
      ["value", boxKey(map[0], lines[map[0]])],
    ];
    children?.unshift(box);
    item.attrSet("class", "task");
  }
}

/** Mentions and `#12` mean nothing inside a link. */
function markLinkedText({ tokens }: StateCore): void {
  let inLink = false;
  for (const token of tokens.flatMap(({ children }): Token[] => children ?? [])) {
    if (token.tag === "a") inLink = token.nesting === 1;
    else if (inLink && token.type === "text") token.type = "linked_text";
  }
}

function dialect(html: boolean): Markdown {
  const markdown = new MarkdownIt({ html, breaks: true, linkify: true }).disable("image");
  const { escapeHtml } = markdown.utils;
  const { rules } = markdown.renderer;
  const textOf = (tokens: Token[], index: number) => tokens[index]?.content ?? "";
  markdown.core.ruler.push("boxes", markBoxes);
  markdown.core.ruler.push("linked_text", markLinkedText);

  rules.box = (tokens, index, _options, _env, renderer) =>
    `<button${renderer.renderAttrs(tokens[index] as Token)}></button>`;
  rules.linked_text = (tokens, index) => escapeHtml(textOf(tokens, index));
  rules.text = (tokens, index, _options, env) =>
    escapeHtml(textOf(tokens, index)).replace(MENTION_OR_REFERENCE, (written) => {
      if (written.startsWith("@")) return `<b>${written}</b>`;
      const [repo, number] = written.split("#");
      return `<a href="/${repo || env?.repo}/issues/${number}">${written}</a>`;
    });
  rules.html_inline = rules.html_block = (tokens, index) =>
    escapeHtml(withoutHtmlComments(textOf(tokens, index))).replace(BOT_TAGS, "<$1>");
  // Whatever level its author chose, a post's heading is one below the page's.
  rules.heading_open = () => "<h2>";
  rules.heading_close = () => "</h2>";
  // Their alignment would be an inline style, which the page's policy forbids.
  rules.th_open = () => "<th>";
  rules.td_open = () => "<td>";
  return markdown;
}

const [PEOPLE, BOT] = [dialect(false), dialect(true)];

/** HTML to put inside a form, since each box is a button that submits its key as `box`. */
export const renderPost = (body: string, { repo, byBot }: { repo: string; byBot: boolean }): string =>
  (byBot ? BOT : PEOPLE).render(body, { repo });

/** The words of one of the bot's comments, a line for each paragraph or item, without its small print. */
export const plainLines = (body: string): string[] =>
  BOT.parse(body, {})
    .filter(({ type, content }) => type === "inline" && !content.startsWith("<sub>"))
    .flatMap(({ children }) =>
      (children ?? [])
        .map((token) => {
          if (token.type === "box") return token.attrGet("aria-checked") === "true" ? "[x] " : "[ ] ";
          return token.type === "softbreak" ? "\n" : token.content;
        })
        .join("")
        .split("\n"),
    );
