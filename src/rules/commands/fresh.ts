import { digest } from "../../text/digest.js";
import { sameName } from "../../text/names.js";
import type { WritingEvent } from "../model/events.js";
import { type Person, samePerson } from "../model/people.js";
import type { ThreadState } from "../model/state.js";
import { type Addressing, type Invocation, parseCommands } from "./parse.js";

interface FreshCommand extends Invocation {
  key: string;
  /** Its author is unknown, and it would approve or unblock something. */
  unconfirmed: boolean;
}

export const isOwn = ({ login }: Person, appSlug: string): boolean => sameName(login, `${appSlug}[bot]`);

/** A command's key outlives changes to its spelling and to the text around it. */
function keyed(body: string, addressing: Addressing): (Invocation & { key: string })[] {
  const counts = new Map<string, number>();
  return parseCommands(body, addressing).map((invocation) => {
    const { command, text } = invocation;
    const meaning = JSON.stringify(invocation.row ? command : text).toLowerCase();
    counts.set(meaning, (counts.get(meaning) ?? 0) + 1);
    return { ...invocation, key: digest([meaning, counts.get(meaning)]) };
  });
}

export interface Reading {
  commands: FreshCommand[];
  /** Where `seen` is filed in the thread's state. */
  id: string;
  /** The comment's commands that are dealt with once these have run. */
  seen: string[];
}

/** Which commands of a comment are still to be run. Each runs once, however often the comment is reported. */
export function freshCommands(
  state: ThreadState | undefined,
  event: WritingEvent,
  addressing: Addressing,
): Reading {
  const { source, author, body, createdAt } = event.comment;
  const id = source.kind === "post" ? "post" : `${source.kind}:${source.id}`;
  let seen = state?.seen[id] ?? [];
  const found = event.type === "edited" ? undefined : event.found;
  const predates = found && createdAt < (state?.commandsFrom ?? 0);
  // A later config or release may read the same words as another command.
  const wasRead = found === "intact" && seen.some((key) => !key.startsWith("?"));
  if (isOwn(author, addressing.appSlug) || predates || wasRead) return { commands: [], id, seen };

  const written = keyed(body, addressing);
  const previous =
    event.type === "edited" ? keyed(event.previous ?? "", addressing).map(({ key }) => key) : [];
  // Format 1 gave no hints, and it is too late for one now.
  const isOld = found && createdAt <= (state ? (state.upgradedAt ?? state.thread.updatedAt) : 0);
  const added = written.filter(
    ({ key, row }) => !seen.includes(key) && !previous.includes(key) && (row || !isOld),
  );
  if (event.type === "edited" && !samePerson(event.editor, author)) {
    // What someone else adds must never run, not even when a later re-read finds it.
    return { commands: [], id, seen: [...seen, ...added.map(({ key }) => key)] };
  }
  // A command that its author takes out may be given again.
  seen = seen.filter((key) => !previous.includes(key) || written.some((kept) => kept.key === key));

  const unverified = event.type !== "edited" && event.found === "edited";
  const commands = added
    .map((invocation) => ({
      ...invocation,
      unconfirmed: unverified && invocation.row !== undefined && !invocation.row.harmless,
    }))
    // A request to confirm has a key of its own, so the command still runs if the real webhook turns up.
    .map((command) => (command.unconfirmed ? { ...command, key: `?${command.key}` } : command))
    .filter(({ key }) => !seen.includes(key));
  return { commands, id, seen: [...seen, ...commands.map(({ key }) => key)] };
}
