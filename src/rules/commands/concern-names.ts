import type { Refusal } from "../model/command.js";
import type { Act } from "../model/thread.js";
import { findConcern, raiseConcern, resolveConcern } from "../proposal/concerns.js";
import type { Turn } from "../turn.js";

/** What the words after `concern` and `resolve` mean can depend on which concerns are open. */

const ENDS_AS_QUESTION = /[?？]$/;

/** `concern resolve NAME` resolves, if that concern is open. Otherwise `cancel safety` is a name like any other. */
export function raiseOrResolve(turn: Turn, act: Act, name: string): Refusal | undefined {
  const [, other] = /^(?:resolved?|cancel):? (.+)/i.exec(name) ?? [];
  const concern = other && findConcern(turn, other.replace(/^"(.*)"$/, "$1"));
  return concern && !concern.resolved
    ? resolveUnlessAsking(turn, act, ENDS_AS_QUESTION.test(other) ? other : concern.name)
    : raiseConcern(turn, act, name);
}

/** `resolve naming?` only asks, unless the concern's own name is a question. */
export function resolveUnlessAsking(turn: Turn, act: Act, name: string): Refusal | undefined {
  const concern = findConcern(turn, name);
  if (concern && !concern.resolved && ENDS_AS_QUESTION.test(name) && !ENDS_AS_QUESTION.test(concern.name))
    return { reason: "question", meant: `resolve ${concern.name}` };
  return resolveConcern(turn, act, name);
}
