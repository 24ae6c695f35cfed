/** What a person sees of a thread on GitHub. */
import MarkdownIt from "markdown-it";
import { sameName, uniqueNames } from "../text/names.js";
import type { Hub } from "./github/hub.js";
import type { Comment, Thread } from "./github/model.js";

const markdown = new MarkdownIt({ html: true, linkify: true });

/** Drops HTML comments, except where a backslash or a code span shows them. */
export function withoutHtmlComments(text: string): string {
  const marks = /\\[<`\\]|`+|<!--/g;
  const neverClosed = new Set<string>();
  let shown = "";
  let copied = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const [opener] = mark;
    if (opener.startsWith("\\") || neverClosed.has(opener)) continue;
    const closer = opener === "<!--" ? "-->" : opener;
    const end = text.indexOf(closer, marks.lastIndex);
    if (end < 0) neverClosed.add(opener);
    else if (opener === "<!--") {
      shown += text.slice(copied, mark.index);
      copied = marks.lastIndex = end + closer.length;
    } else if (!text.slice(mark.index, end).includes("\n\n")) marks.lastIndex = end + closer.length;
  }
  return shown + text.slice(copied);
}

const unescaped = (text: string): string => markdown.utils.unescapeAll(text).replaceAll("\r\n", "\n");

/** Whether a person finds the text in the body: case, HTML comments and escapes do not matter. */
export function shows(body: string, text: string): boolean {
  const shown = unescaped(withoutHtmlComments(body)).toLowerCase();
  return [text, unescaped(text)].some((spelling) => shown.includes(spelling.toLowerCase()));
}

const BOX = /^- \[([ xX])\] @([\w-]+)/gm;

export const boxesIn = (body: string): { login: string; ticked: boolean }[] =>
  [...withoutHtmlComments(body).matchAll(BOX)].map(([, mark, login = ""]) => ({
    login,
    ticked: mark !== " ",
  }));

export const withBox = (body: string, login: string, ticked: boolean): string =>
  body.replace(BOX, (box, _, owner) =>
    sameName(owner, login) ? `- [${ticked ? "x" : " "}] @${owner}` : box,
  );

export const botComments = (hub: Hub, thread: Thread): Comment[] =>
  thread.comments.filter(({ author }) => author === hub.bot);

export const statusComment = (hub: Hub, thread: Thread): Comment | undefined =>
  botComments(hub, thread).findLast(({ body }) => boxesIn(body).length > 0);

/** The runs of rendered text in which GitHub looks for mentions: none in code or links. */
function mentionableText(body: string): string[] {
  const html = markdown.render(withoutHtmlComments(body));
  let depth = 0;
  return html.split(/(<[^<>]*>)/).flatMap((piece, index) => {
    if (index % 2 === 0) return depth === 0 ? piece : [];
    const tag = /^<(\/?)(?:a|code|pre|tt)[\s>]/i.exec(piece);
    if (tag) depth = Math.max(0, depth + (tag[1] ? -1 : 1));
    return [];
  });
}

/** The logins and `org/team` names that a comment notifies, which are only its first 50. */
export function mentionsIn(body: string): string[] {
  const mention = /(?<![\w`/])@([a-z\d][a-z\d-]*(?:\/[\w-]+)?)(?![\w-])/gi;
  const names = mentionableText(body).flatMap((text) =>
    [...text.matchAll(mention)].map(([, name = ""]) => name),
  );
  return uniqueNames(names).slice(0, 50);
}
