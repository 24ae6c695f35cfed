import { digest } from "../text/digest.js";
import type { ThreadState } from "./model/state.js";

/** Tags are how threads find each other without a scan. The store indexes them per repository. */
export const TAG = {
  goal: "goal",
  review: "review",
  /** Waits for a release. */
  calendar: "calendar",
  /** Shows something that depends on the config. */
  configured: "configured",
  /** Cares about comments that hold no command. */
  listening: "listening",
  head: (commit: string) => `head:${commit}`,
  /** An open tracking issue of a breaking change. */
  change: "change",
  /** Merged into another branch than the default, and not landed since. */
  stacked: "stacked",
  carries: (change: string) => `carries:${change}`,
  mergedFrom: (branch: string) => `from:${branch}`,
  mergedAs: (commit: string) => `merge:${commit}`,
  grants: (itemOrChange: string) => `grants:${digest(itemOrChange)}`,
  /** Would be spared something by a grant with that tag. */
  asksFor: (grantTag: string) => `asks:${grantTag}`,
  tracks: (subject: string) => `tracks:${subject}`,
  watches: (subject: string) => `watches:${subject}`,
  stabilizes: (subject: string) => `stabilizes:${subject}`,
  /** Stabilizes it, with a live or finished FCP of its own. */
  decides: (subject: string) => `decides:${subject}`,
  /** A tracking issue that is being followed. */
  follows: (subject: string) => `follows:${subject}`,
};

/** A subject is a way to refer to a thread: by its number, a feature that it tracks, or the branch that it merged. */
export const SUBJECT = {
  thread: (number: number) => `#${number}`,
  branch: (name: string) => `branch:${name}`,
  feature: (name: string) => `F-${name.slice(0, 100).toLowerCase()}`,
};

export const isFeatureLabel = (label: string): boolean => /^F-./i.test(label);

/** The features that a thread's `F-` labels name. */
export const featureSubjects = ({ thread }: Pick<ThreadState, "thread">): string[] =>
  thread.labels.filter(isFeatureLabel).map((label) => SUBJECT.feature(label.slice(2)));

/** Every way in which a pull request can refer to this tracking issue. */
export const issueSubjects = (state: Pick<ThreadState, "thread">): string[] => [
  SUBJECT.thread(state.thread.number),
  ...featureSubjects(state),
];
