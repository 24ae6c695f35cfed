import type { IssueRequest } from "./model/effects.js";
import { labelName, perform, type Turn } from "./turn.js";

type WithoutOrigin<T> = T extends unknown ? Omit<T, "origin"> : never;

/** Asks for a tracking issue. A thread gets one for each purpose, however often it asks. */
export function requestIssue(turn: Turn, purpose: string, request: WithoutOrigin<IssueRequest>): void {
  const { state, onGitHub, config } = turn;
  if (Object.hasOwn(state.issues, purpose)) return;
  state.issues[purpose] = null;
  const origin = { title: state.thread.title, body: onGitHub.body, author: state.thread.author };
  const labels = [labelName(config, "C-tracking-issue"), ...request.labels];
  perform(turn, { type: "open-issue", purpose, request: { ...request, origin, labels } });
}
