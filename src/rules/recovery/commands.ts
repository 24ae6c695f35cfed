import { DAY } from "../../text/duration.js";
import { sameName } from "../../text/names.js";
import { looksLikeImpactReport } from "../breaking/impact.js";
import { freshCommands } from "../commands/fresh.js";
import type { Effect } from "../model/effects.js";
import type { ThreadEvent } from "../model/events.js";
import type { Moment, PostedNotice } from "../model/recovery.js";
import type { Decision } from "../thread/decide.js";
import { causeOfLink, causeOfSource, pendingNotices } from "./causes.js";
import { dropEffects } from "./claims.js";
import { accept, decideThen, type Replay } from "./step.js";

/** What the bot left unsaid for this long, while it was at work on the thread, it never meant to say. */
export const UNSAID_FOR = DAY;

/** A command asks these of other threads once. The rest of what threads tell each other can be said twice. */
const ONE_OFF = ["goals-pinged", "review-requested"];

type EventMoment = Extract<Moment, { kind: "event" }>;

/** What was refused then stays refused, whoever is a member today. */
function wasRefused({ past }: Replay, { event, at }: EventMoment): boolean {
  if (event.type !== "commented" && event.type !== "opened" && event.type !== "edited") return false;
  const { source, author } = event.comment;
  const answers = ({ kind, cause, to = "" }: PostedNotice) =>
    kind === "reply" && (cause ? cause === causeOfSource(source) : sameName(to, author.login));
  const rest = past.moments.filter((moment) => moment.at >= at);
  const reply = rest.find((moment) => moment.kind === "notice" && answers(moment.notice));
  if (reply?.kind !== "notice" || !reply.notice.refusesAll) return false;
  // A later version of the comment, or for a reply that names no cause a later comment, is the one that it answers.
  return !rest.some(
    (other) =>
      other.kind === "event" &&
      other.event !== event &&
      other.at > at &&
      other.at <= reply.at &&
      "comment" in other.event &&
      (reply.notice.cause
        ? other.event.comment.source.id === source.id
        : other.event.comment.author.id === author.id),
  );
}

/** It got no answer of any kind, so it was no command under the config of its time. */
function wasIgnored({ past }: Replay, { event, at, acknowledged }: EventMoment): boolean {
  if (acknowledged !== false || !("comment" in event) || at + UNSAID_FOR >= past.lastActiveAt) return false;
  if (looksLikeImpactReport(event.comment.body)) return false;
  const causes = [causeOfSource(event.comment.source), causeOfLink(event.comment.source.url)];
  return !past.moments.some((moment) => {
    const post =
      moment.kind === "notice" ? moment.notice : moment.kind === "sticky" ? moment.sticky : undefined;
    return post && (causes.includes(post.cause ?? "") || (moment.at >= at && moment.at <= at + UNSAID_FOR));
  });
}

function passOver({ state, facts: { appSlug, config }, at }: Replay, event: ThreadEvent): void {
  if (event.type !== "commented" && event.type !== "opened" && event.type !== "edited") return;
  const { id, seen } = freshCommands(state, event, { ...config, appSlug });
  state.seen[id] = seen;
  state.refused[event.comment.author.id] = at;
}

export const purposeOf = (effect: Effect): string[] => (effect.type === "open-issue" ? [effect.purpose] : []);

/** The bot answered this comment with a proposal or its cancellation, so it worked then, though today it is refused outright. */
function workedThen({ past }: Replay, event: ThreadEvent, { state }: Decision): boolean {
  if (event.type !== "commented" && event.type !== "opened") return false;
  const { source } = event.comment;
  const cause = causeOfSource(source);
  const isRefused = pendingNotices(state).some(
    (effect) => effect.cause === cause && effect.notice.kind === "reply" && !effect.notice.othersWorked,
  );
  const isResult = (moment: Moment) =>
    moment.kind === "sticky"
      ? moment.sticky.cause === causeOfLink(source.url)
      : moment.kind === "notice" && moment.notice.kind === "cancelled" && moment.notice.cause === cause;
  return isRefused && past.moments.some(isResult);
}

export function takeEvent(replay: Replay, moment: EventMoment): void {
  const { event, acknowledged } = moment;
  if (!acknowledged && (wasRefused(replay, moment) || wasIgnored(replay, moment))) {
    passOver(replay, event);
    return;
  }
  let decision = decideThen(replay, event);
  if (acknowledged && "comment" in event) {
    const { author, source, createdAt, updatedAt } = event.comment;
    const cause = causeOfSource(source);
    const replies = ({ state }: Decision) =>
      pendingNotices(state).filter((effect) => effect.cause === cause && effect.notice.kind === "reply");
    // The 👍 says that it worked, so its author may have left the team since.
    const isIntact = event.type !== "edited" && updatedAt === createdAt;
    const wasTurnedDown = decision.log.some(({ action }) => action === "refused");
    if (isIntact && wasTurnedDown) decision = decideThen(replay, event, { member: author });
    const reactions = decision.state.outbox.filter(
      (effect) => effect.type === "react" && effect.source.id === source.id,
    );
    dropEffects(decision.state, [...replies(decision), ...reactions]);
    // The 👍 is the last thing to be sent.
    replay.opened.push(...decision.state.outbox.flatMap(purposeOf));
    decision.events = decision.events.filter((routed) => !ONE_OFF.includes(routed.event.type));
  } else if (workedThen(replay, event, decision)) {
    // The proposal's record brings back what it did.
    const waiting = new Set(replay.state.outbox.map(({ id }) => id));
    const replies = pendingNotices(decision.state).filter(
      ({ id, notice }) => notice.kind === "reply" && !waiting.has(id),
    );
    dropEffects(decision.state, replies);
  }
  accept(replay, decision);
}
