import type { IssueRequest } from "./model/effects.js";
import type { OwnIssue } from "./model/facts.js";
import type { ThreadState } from "./model/state.js";
import type { ThreadRef } from "./model/thread.js";
import { labelName, perform, record, type Turn } from "./turn.js";

type WithoutOrigin<T> = T extends unknown ? Omit<T, "origin"> : never;

export const isLost = ({ lostIssues }: ThreadState, purpose: string): boolean =>
  lostIssues?.includes(purpose) === true;

/** Asks for a tracking issue. A thread gets one for each purpose, however often it asks. */
export function requestIssue(turn: Turn, purpose: string, request: WithoutOrigin<IssueRequest>): void {
  const { state, onGitHub, config } = turn;
  if (Object.hasOwn(state.issues, purpose) || isLost(state, purpose)) return;
  state.issues[purpose] = null;
  const origin = { title: state.thread.title, body: onGitHub.body, author: state.thread.author };
  const labels = [labelName(config, "C-tracking-issue"), ...request.labels];
  perform(turn, { type: "open-issue", purpose, request: { ...request, origin, labels } });
}

/** Whoever deleted it meant to, so the bot opens no other unasked. */
export function loseIssue(turn: Turn, purpose: string): void {
  const { state } = turn;
  delete state.issues[purpose];
  state.lostIssues = [...(state.lostIssues ?? []), purpose];
  record(turn, "issue-lost");
}

/** Where the issue for a purpose is now, after any transfer. A public thread does not learn a private one's name. */
export function followIssue(turn: Turn, purpose: string, askGitHub = false): OwnIssue | undefined {
  const { state, lookup, repo } = turn;
  const known = state.issues[purpose];
  const issue = known ? lookup.issue(known, askGitHub) : undefined;
  if (known && !issue) loseIssue(turn, purpose);
  if (!issue) return undefined;
  const isHidden = issue.private && !repo.private && issue.ref.repoId !== repo.id;
  state.issues[purpose] = isHidden ? { ...issue.ref, repo: "" } : issue.ref;
  return isHidden ? { ...issue, proposals: [] } : issue;
}

/** A command asks for this issue, so one that is gone may be replaced. */
export function allowNewIssue(turn: Turn, purpose: string): void {
  followIssue(turn, purpose, true);
  turn.state.lostIssues = turn.state.lostIssues?.filter((lost) => lost !== purpose);
}

/** Nothing that is said in a private repository reaches a public one. */
export const mayTell = ({ repo, lookup }: Turn, other: ThreadRef): boolean =>
  other.repoId === repo.id || !repo.private || lookup.issue(other, false)?.private === true;

export function noteIssue(turn: Turn, purpose: string, issue: ThreadRef): void {
  turn.state.issues[purpose] = issue;
  followIssue(turn, purpose);
  const shown = turn.state.issues[purpose];
  record(turn, "issue-opened", undefined, shown?.repo ? `${shown.repo}#${shown.number}` : undefined);
}
