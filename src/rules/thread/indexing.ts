import { digest } from "../../text/digest.js";
import { WEEK } from "../../text/duration.js";
import { isPending } from "../breaking/change.js";
import { tracksFeature } from "../features/reminders.js";
import { findingsOf, subjectOf } from "../findings.js";
import type { Entry } from "../model/feature.js";
import { modeOf } from "../policy/breaking.js";
import { determination, hasFcp } from "../policy/decisions.js";
import { grantTags } from "../policy/grants.js";
import { landingTags } from "../releases/landing.js";
import { featureSubjects, issueSubjects, SUBJECT, TAG } from "../tags.js";
import { hasBotLabel } from "../thread-labels.js";
import { isOpen, type Turn, tellRepo, tellTagged, tellThread } from "../turn.js";
import { entriesOf } from "./register.js";

const trackedFeatures = (turn: Turn): string[] => (tracksFeature(turn) ? featureSubjects(turn.state) : []);

/** The release that carried it could still be withdrawn, but not after this long. */
const isLongReleased = ({ state, now }: Turn): boolean =>
  (state.procedure?.summary?.shipping?.carriedBy?.date ?? Infinity) + WEEK < now;

function tagsOf(turn: Turn): string[] {
  const { change, procedure, review, goal, gate, feature, feedback, watches, stabilizes } = turn.state;
  const awaitsRelease =
    (change && isOpen(turn) && isPending(change)) ||
    (procedure?.shown === "active" &&
      modeOf(turn.config, procedure) === "major" &&
      turn.state.thread.status !== "closed" &&
      !turn.state.reverted &&
      !isLongReleased(turn)) ||
    (isOpen(turn) && procedure?.undeprecated) ||
    [change?.schedule, procedure?.summary?.schedule].some(
      (schedule) => schedule?.ripens.kind === "coming" || schedule?.ripe === false,
    );
  const isReview = review && !review.superseded;
  const tags = [
    goal && TAG.goal,
    isReview && TAG.review,
    awaitsRelease && TAG.calendar,
    (awaitsRelease || isReview || goal || gate || feature?.followed) && TAG.configured,
    turn.state.nominatedFor && TAG.configured,
    (feedback.length > 0 || goal) && TAG.listening,
    (change || determination(turn.state)) && isOpen(turn) && TAG.change,
    ...landingTags(turn),
    ...(turn.state.granted ? grantTags(turn.state.granted) : []),
    ...[...turn.asksFor].map(TAG.asksFor),
    ...[gate?.head, gate?.queueHead, isOpen(turn) && turn.state.ci?.head].map(
      (head) => head && TAG.head(head),
    ),
    ...trackedFeatures(turn).map(TAG.tracks),
    ...watches.map(TAG.watches),
    ...(feature?.followed ? issueSubjects(turn.state).map(TAG.follows) : []),
    ...(stabilizes?.subjects.map(TAG.stabilizes) ?? []),
    ...(stabilizes?.hasFcp ? stabilizes.subjects.map(TAG.decides) : []),
  ];
  return [...new Set(tags.filter((tag) => typeof tag === "string"))];
}

function tellWatchers(turn: Turn): void {
  const { state, repo } = turn;
  const { thread } = state;
  const merged = thread.status === "merged" && thread.pull?.headBranch;
  const subjects = [
    SUBJECT.thread(thread.number),
    ...trackedFeatures(turn),
    ...(merged ? [SUBJECT.branch(merged)] : []),
  ];
  const finished = state.proposals
    .filter(({ phase }) => phase === "finished")
    .map(({ ended }) => ended?.items);
  const news = digest([
    state.thread.status,
    hasBotLabel(turn, "C-tracking-issue"),
    subjects,
    finished,
    turn.onGitHub.body,
  ]);
  if (news !== state.told.watchers) {
    for (const subject of subjects) tellTagged(turn, TAG.watches(subject), { type: "changed" });
    for (const { repoId, number } of state.formerly ?? [])
      turn.events.push({
        to: "tagged",
        repoId,
        tag: TAG.watches(SUBJECT.thread(number)),
        event: { type: "changed" },
      });
  }
  state.told.watchers = news;

  // What it has begun to watch may change before its tags are stored, so it looks once more afterwards.
  const watches = [...turn.watches].filter((subject) => subject !== SUBJECT.thread(thread.number));
  if (watches.some((subject) => !state.watches.includes(subject))) {
    tellThread(turn, { repoId: repo.id, number: thread.number }, { type: "changed" });
  }
  state.watches = watches;
}

/** A tracking issue's reminders depend on the pull requests that stabilize its feature. */
function tellTrackingIssues(turn: Turn): void {
  const { state } = turn;
  const before = state.stabilizes;
  const findings = state.thread.status === "closed" ? [] : findingsOf(turn, "stabilized");
  const subjects = findings.flatMap((finding) => subjectOf(finding) ?? []);
  state.stabilizes = subjects.length > 0 ? { subjects, hasFcp: hasFcp(turn) } : undefined;
  if (digest(before) === digest(state.stabilizes)) return;
  for (const subject of new Set([...(before?.subjects ?? []), ...subjects]))
    tellTagged(turn, TAG.follows(subject), { type: "changed" });
}

function tellReview(turn: Turn, entries: Entry[]): void {
  const { state, config, now } = turn;
  const news = digest(entries);
  if (news === (state.told.review ?? digest([]))) return;
  state.told.review = news;
  tellTagged(turn, TAG.review, { type: "changed" });
  // A review that is due may be waiting for just this.
  if (config.releases && entries.some(({ from }) => from <= now)) tellRepo(turn, { type: "wake" });
}

/** How others find this thread, and the news that they need of it. */
export function index(turn: Turn): { tags: string[]; entries: Entry[] } {
  tellWatchers(turn);
  tellTrackingIssues(turn);
  const entries = entriesOf(turn);
  tellReview(turn, entries);
  return { tags: tagsOf(turn), entries };
}
