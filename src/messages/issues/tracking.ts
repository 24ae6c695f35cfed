import { inspectTemplate } from "../../config/template.js";
import type { IssueRequest } from "../../rules/model/effects.js";
import type { Repo, ThreadRef } from "../../rules/model/thread.js";
import { uniqueNames } from "../../text/names.js";
import {
  clip,
  code,
  escapeMarkdown,
  mention,
  oneLine,
  paragraphs,
  plain,
  series,
  threadRef,
} from "../markdown.js";
import { section } from "../markers.js";
import { impactSummary } from "../terms.js";
import { changeSection } from "./change-section.js";
import { DEFAULT_TEMPLATES } from "./defaults.js";
import { excerptsOf } from "./excerpts.js";
import { fill, parseTemplate, type Template } from "./template.js";

export interface IssueDraft {
  title: string;
  body: string;
  labels: string[];
}

export interface IssueSetting {
  source: ThreadRef & { url: string };
  target: Pick<Repo, "id">;
  /** The repository's own template; without `text`, the file is missing. */
  file?: { path: string; text?: string };
  inline?: { title?: string; body?: string; labels: string[] };
  /** Why it is not opened in the configured repository. */
  redirected?: { repo: string; because: "unreachable" | "public" };
}

const TITLE_LIMIT = 256;
const TEXT_LIMIT = 58_000;

/** A template may put a field inside code or outside it, so here a mention is broken up instead of quoted. */
const inert = (text: string): string => plain(text.replaceAll("`", "").replaceAll("@", "@\u200b"));

function chooseTemplate({ file, inline }: IssueSetting): { template?: Template; note?: string } {
  const text = file ? file.text : inline?.body;
  if (!file && text === undefined) return {};
  const template =
    text === undefined
      ? { problem: "it was not found on the default branch" }
      : parseTemplate(text, file?.path);
  const which = file ? `the template ${code(file.path)}` : "the template in the config";
  if ("problem" in template)
    return {
      note: `⚠️ I used the default text, because ${which} could not be used: ${plain(template.problem)}.`,
    };
  const unknown = template.unknownFields.slice(0, 10).map((field) => code(`{{${clip(field, 50)}}}`));
  const note = `⚠️ I left blank what I do not know in ${which}: ${series(unknown)}.`;
  return { template, note: unknown.length > 0 ? note : undefined };
}

const redirectionNote = ({ repo, because }: NonNullable<IssueSetting["redirected"]>): string =>
  `⚠️ I opened this here instead of in ${code(repo)}, because ${
    because === "public"
      ? "that repository is public and this one is private"
      : "I cannot open issues in that repository"
  }.`;

function titleOf(candidates: (string | undefined)[], fields: Record<string, string | undefined>): string {
  const usable = candidates.filter((title) => title !== undefined && !("problem" in inspectTemplate(title)));
  return clip(usable.map((title = "") => oneLine(fill(title, fields))).find(Boolean) ?? "", TITLE_LIMIT);
}

export function trackingIssue(request: IssueRequest, setting: IssueSetting): IssueDraft {
  const { name, origin, kind } = request;
  const { source, target, inline, redirected } = setting;
  const change = kind === "breaking" ? request.change : undefined;
  const { template, note } = chooseTemplate(setting);
  const standard = DEFAULT_TEMPLATES[change?.mode === "major" ? "major" : kind];
  const raw = {
    name,
    title: origin.title,
    author: origin.author.login,
    author_mention: mention(origin.author.login),
    milestone: change?.milestone,
    number: String(source.number),
    source: threadRef(source, target),
    url: source.url,
    impact: change?.impact ? String(change.impact.affected) : "not measured yet",
  };
  const fields = {
    ...raw,
    ...excerptsOf(origin.body),
    name: inert(name),
    title: inert(origin.title),
    name_code: code(name),
    title_code: code(origin.title),
    author: escapeMarkdown(origin.author.login),
    impact: change?.impact ? impactSummary(change.impact) : raw.impact,
    milestone: change?.milestone && inert(change.milestone),
    error: change?.mode === "error" || change?.mode === "major",
    accepted: kind === "feature" && request.accepted,
  };
  const body = (template ?? standard).body.replace(/(?<!`)`\{\{ ?(name|title) ?\}\}`(?!`)/g, "{{$1_code}}");
  const text = clip(fill(body, fields).trim(), TEXT_LIMIT);
  return {
    title: titleOf([template?.title, inline?.title, standard.title], raw),
    body: paragraphs(
      text,
      // A breaking change names its source in its section; every other issue must lead back to it too.
      change
        ? section(changeSection(target, change))
        : !text.includes(raw.source) && !text.includes(raw.url) && `Opened from ${raw.source}.`,
      note,
      redirected && redirectionNote(redirected),
    ),
    labels: uniqueNames([...request.labels, ...(inline?.labels ?? []), ...(template?.labels ?? [])]),
  };
}
