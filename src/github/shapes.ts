import type { ThreadOutline } from "../rules/model/events.js";
import type { Person } from "../rules/model/people.js";
import type { Comment, Repo, Source, Thread, ThreadStatus } from "../rules/model/thread.js";

// The fields that the bot reads, which the REST API and webhooks have in common.

export interface RawUser {
  id: number;
  login: string;
  type?: string;
}

export interface RawRepo {
  id: number;
  name: string;
  full_name: string;
  html_url: string;
  private: boolean;
  default_branch: string;
  archived?: boolean;
}

export interface RawComment {
  id: number;
  node_id: string;
  html_url: string;
  user: RawUser | null;
  body?: string | null;
  created_at?: string;
  updated_at?: string | null;
  /** A review has only this. */
  submitted_at?: string | null;
}

export interface RawThread extends RawComment {
  number: number;
  title: string;
  state?: string;
  labels?: (string | { name?: string } | null)[];
  assignees?: (RawUser | null)[] | null;
  repository_url?: string;
  /** On a pull request seen as an issue. */
  pull_request?: object;
  head?: { sha: string };
  base?: { sha: string; ref: string };
  draft?: boolean;
  closed_at?: string | null;
  merged_at?: string | null;
  changed_files?: number;
}

export const toTime = (text: string | null | undefined): number => Date.parse(text ?? "") || 0;

/** A deleted account comes as `null`. */
export function toPerson(user: RawUser | null | undefined): Person {
  const { id, login, type } = user ?? { id: 0, login: "ghost" };
  return type === "Bot" ? { id, login, bot: true } : { id, login };
}

export const toRepo = (raw: RawRepo, installationId: number): Repo => ({
  id: raw.id,
  installationId,
  owner: raw.full_name.slice(0, raw.full_name.indexOf("/")),
  name: raw.name,
  url: raw.html_url,
  private: raw.private !== false,
  defaultBranch: raw.default_branch,
});

export function toComment(raw: RawComment, kind: Source["kind"]): Comment {
  const createdAt = toTime(raw.created_at ?? raw.submitted_at);
  return {
    source: { kind, id: raw.id, nodeId: raw.node_id, url: raw.html_url },
    author: toPerson(raw.user),
    body: raw.body ?? "",
    createdAt,
    updatedAt: toTime(raw.updated_at) || createdAt,
  };
}

const labelsOf = ({ labels = [] }: RawThread): string[] =>
  labels.flatMap((label) => (typeof label === "string" ? label : (label?.name ?? [])));

export const toOutline = (raw: RawThread): ThreadOutline => ({
  isPull: Boolean(raw.head ?? raw.pull_request),
  labels: labelsOf(raw),
});

export const statusOf = ({ state, merged_at }: RawThread): ThreadStatus =>
  merged_at ? "merged" : state === "closed" ? "closed" : "open";

export function toThread(raw: RawThread): Thread {
  const { author, body, createdAt, updatedAt } = toComment(raw, "post");
  const { id, number, title, head, base } = raw;
  return {
    id,
    number,
    url: raw.html_url,
    title,
    body,
    author,
    assignees: (raw.assignees ?? []).filter(Boolean).map(toPerson),
    labels: labelsOf(raw),
    status: statusOf(raw),
    createdAt,
    updatedAt,
    closedAt: toTime(raw.merged_at ?? raw.closed_at) || undefined,
    pull: head &&
      base && {
        head: head.sha,
        base: base.sha,
        baseBranch: base.ref,
        draft: raw.draft === true,
        mergedAt: toTime(raw.merged_at) || undefined,
        fileCount: raw.changed_files ?? 0,
      },
  };
}
