import { digest } from "../text/digest.js";
import { isPending } from "./breaking/change.js";
import { findingsOf } from "./features/diff.js";
import { tracksFeature } from "./features/reminders.js";
import { subjectOf } from "./features/requirements.js";
import type { Entry } from "./model/feature.js";
import { entriesOf } from "./releases/register.js";
import { featureSubjects, SUBJECT, TAG } from "./tags.js";
import { isOpen, type Turn, tellTagged, tellThread } from "./turn.js";

const trackedFeatures = (turn: Turn): string[] => (tracksFeature(turn) ? featureSubjects(turn.state) : []);

function tagsOf(turn: Turn): string[] {
  const { change, procedure, review, goal, gate, feature, feedback, watches, thread } = turn.state;
  const awaitsRelease =
    (change && isOpen(turn) && isPending(change)) ||
    [change?.schedule, procedure?.summary?.schedule].some(
      (schedule) => schedule?.ripens.kind === "coming" || schedule?.ripe === false,
    );
  const isReview = review && !review.superseded;
  const stabilized = thread.status === "closed" ? [] : findingsOf(turn, "stabilized");
  const tags = [
    goal && TAG.goal,
    isReview && TAG.review,
    awaitsRelease && TAG.calendar,
    (awaitsRelease || isReview || goal || gate || feature?.followed) && TAG.configured,
    feedback.length > 0 && TAG.listening,
    ...[gate?.head, gate?.queueHead].map((head) => head && TAG.head(head)),
    ...trackedFeatures(turn).map(TAG.tracks),
    ...watches.map(TAG.watches),
    ...stabilized.map(subjectOf).map((subject) => subject && TAG.stabilizes(subject)),
  ];
  return [...new Set(tags.filter((tag) => typeof tag === "string"))];
}

function tellWatchers(turn: Turn): void {
  const { state, thread, repo } = turn;
  const subjects = [SUBJECT.thread(thread.number), ...trackedFeatures(turn)];
  const finished = state.proposals.filter(({ phase }) => phase === "finished").length;
  const news = digest([state.thread.status, tracksFeature(turn), subjects, finished, thread.body]);
  if (news !== state.told.watchers)
    for (const subject of subjects) tellTagged(turn, TAG.watches(subject), { type: "changed" });
  state.told.watchers = news;

  // What it has begun to watch may change before its tags are stored, so it looks once more afterwards.
  const watches = [...turn.watches].filter((subject) => subject !== SUBJECT.thread(thread.number));
  if (watches.some((subject) => !state.watches.includes(subject))) {
    tellThread(turn, { repoId: repo.id, number: thread.number }, { type: "changed" });
  }
  state.watches = watches;
}

/** How others find this thread, and the news that they need of it. */
export function index(turn: Turn): { tags: string[]; entries: Entry[] } {
  const { told } = turn.state;
  tellWatchers(turn);
  const entries = entriesOf(turn);
  if (digest(entries) !== (told.review ?? digest([]))) tellTagged(turn, TAG.review, { type: "changed" });
  told.review = digest(entries);
  return { tags: tagsOf(turn), entries };
}
