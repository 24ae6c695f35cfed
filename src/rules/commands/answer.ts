import { digest } from "../../text/digest.js";
import { DAY } from "../../text/duration.js";
import { isImpactReport, readImpactReport } from "../breaking/impact.js";
import type { Refusal } from "../model/command.js";
import type { Answer } from "../model/effects.js";
import type { WritingEvent } from "../model/events.js";
import { type Person, samePerson } from "../model/people.js";
import type { Act } from "../model/thread.js";
import { checkMember, isInsider } from "../policy/authority.js";
import { noteFeedback } from "../proposal/polls.js";
import { announce, perform, record, type Turn } from "../turn.js";
import { configAt } from "../turned-on.js";
import { hasSay, isIdle, whatBlocks } from "./follow-up.js";
import { freshCommands } from "./fresh.js";
import type { Invocation } from "./parse.js";

/** How one comment's commands went. */
export interface Receipt {
  act: Act;
  answers: Answer[];
  worked: number;
  /** How many of those left the proposal as it was. */
  idle: number;
  /** A command found nothing to act on, which a comment that has not arrived yet might explain. */
  mayBeEarly?: true;
}

const QUOTED_LIMIT = 80;

function runCommand(turn: Turn, act: Act, { command, row }: Invocation): Refusal | undefined {
  if (command.type === "invalid") return command.refusal;
  return (row?.who === "member" ? checkMember(turn, act.by) : undefined) ?? row?.run(turn, act, command);
}

/** Runs the commands of a comment, in order. */
export function readWriting(turn: Turn, event: WritingEvent): Receipt | undefined {
  const { state, config, appSlug } = turn;
  const { comment } = event;
  const at = event.type === "edited" ? comment.updatedAt : comment.createdAt;
  const byAuthor =
    event.type === "edited" ? samePerson(event.editor, comment.author) : event.found !== "edited";
  if (event.type === "commented") noteFeedback(turn, comment);
  if (byAuthor && isImpactReport(config, comment)) readImpactReport(turn, comment);

  const { commands: fresh, id, seen } = freshCommands(state, event, { ...configAt(turn, at), appSlug });
  if (seen.length > 0 || state.seen[id]) state.seen[id] = seen;
  const commands = fresh.filter(({ membersOnly }) => !membersOnly || hasSay(turn, comment.author));
  if (commands.length === 0) return undefined;
  // A transfer copies a comment, which then changes nothing the second time, and needs no word about that.
  const mayBeCopy = state.formerly !== undefined && comment.createdAt <= (state.lastCommandAt ?? 0);
  state.lastCommandAt = Math.max(state.lastCommandAt ?? 0, comment.createdAt);

  const receipt: Receipt = {
    act: { by: comment.author, at, source: comment.source },
    answers: [],
    worked: 0,
    idle: 0,
  };
  for (const invocation of commands) {
    const { command, row, text, unconfirmed } = invocation;
    const quoted = text.length > QUOTED_LIMIT ? `${text.slice(0, QUOTED_LIMIT)}…` : text;
    if (command.type === "hint") {
      receipt.answers.push({ kind: "hint", command: quoted, why: command.why, meant: command.meant });
      continue;
    }
    const logged = turn.log.length;
    const refusal = unconfirmed
      ? ({ reason: "unconfirmed" } as const)
      : runCommand(turn, receipt.act, invocation);
    if (refusal) {
      receipt.answers.push({ kind: "refusal", command: quoted, refusal });
      if (row?.mayBeEarly?.includes(refusal.reason)) receipt.mayBeEarly = true;
    } else if (!row?.answer) {
      receipt.worked++;
      if (!mayBeCopy && isIdle(turn, command, turn.log.length > logged)) receipt.idle++;
    } else if (!receipt.answers.some(({ kind }) => kind === row.answer))
      receipt.answers.push({ kind: row.answer });
  }
  return receipt;
}

/** Someone who is neither a member nor has write access is refused once a day on each thread. */
function mayBeRefused(turn: Turn, person: Person): boolean {
  const { state, now } = turn;
  if (isInsider(turn, person)) return true;
  state.refused = Object.fromEntries(Object.entries(state.refused).filter(([, at]) => at + DAY > now));
  if (person.id in state.refused) return false;
  state.refused[person.id] = now;
  return true;
}

/** One reply for all that needs words; else a 👍, unless the commands have `posted` a comment anyway. */
export function answer(turn: Turn, { act, answers: all, worked, idle }: Receipt, posted: boolean): void {
  const { state, fault } = turn;
  const refusals = all.filter((item) => item.kind === "refusal");
  const failed = all.filter(({ kind }) => kind === "refusal" || kind === "hint");
  const refuses = failed.length > 0 && mayBeRefused(turn, act.by);
  const answers = [
    ...all.filter((item) => refuses || !failed.includes(item)),
    ...(idle > 0 && idle === worked && !posted ? whatBlocks(turn) : []),
  ];
  if (refuses)
    for (const { command, refusal } of refusals)
      record(turn, "refused", act, `${command} (${refusal.reason})`);

  const faultIsNews = fault !== undefined && worked > 0 && state.toldFault !== digest(fault);
  if (answers.length > 0 || faultIsNews) {
    announce(turn, { kind: "reply", to: act.by.login, answers, othersWorked: worked > 0, fault });
    state.toldFault = fault && digest(fault);
  } else if (failed.length === 0 && !posted && act.source)
    perform(turn, { type: "react", source: act.source });
}
