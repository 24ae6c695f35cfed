import { addAssignees, removeAssignees } from "../../github/assignees.js";
import type { Effect } from "../../rules/model/effects.js";
import { isAmong, loginsOf } from "../../rules/model/people.js";
import { perform } from "../../rules/turn.js";
import type { Publisher } from "./publisher.js";

/** The new people come first, so that nobody is taken off for someone whom GitHub will not assign. */
export async function publishAssignees(
  publisher: Publisher,
  { add, remove }: Extract<Effect, { type: "assign" }>,
): Promise<void> {
  const { remote, state, services } = publisher;
  const { number } = state.thread;
  const assigned = add.length > 0 ? await addAssignees(remote, number, loginsOf(add)) : [];
  const logins = loginsOf(add.filter((person) => !isAmong(assigned, person)));
  if (logins.length > 0)
    perform(
      { state, now: services.clock() },
      { type: "comment", notice: { kind: "not-assignable", logins } },
    );
  else if (remove.length > 0) await removeAssignees(remote, number, loginsOf(remove));
}
