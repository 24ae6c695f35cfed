import type { Config } from "../../config/schema.js";
import type { Finding } from "../../scan/finding.js";
import { headSince } from "../heads.js";
import type { Declaration, Procedure } from "../model/change.js";
import type { ThreadState } from "../model/state.js";

// Whether a pull request counts as breaking, and under which policy.

export const standingSignals = ({ signals, dismissed }: Procedure): string[] =>
  signals.filter((signal) => !dismissed.includes(signal));

export const isBreaking = (procedure: Procedure | undefined): boolean =>
  procedure !== undefined && (procedure.declared !== undefined || standingSignals(procedure).length > 0);

export const followsSemver = ({ breaking }: Config): boolean => breaking?.policy === "semver";

/** A change keeps the policy that it was declared under. */
export const modeOf = (config: Config, procedure: Procedure | undefined): Declaration["mode"] =>
  procedure?.declared?.mode ?? (followsSemver(config) ? "major" : "warning");

const REMOVED = "removed:";

/** One for each path by which users reached it, so that a namesake in another package is another signal. */
export const removalSignals = ({ items, feature, file }: Finding): string[] =>
  (items ?? [feature ?? file]).map((item) => `${REMOVED}${item}`);

/** These signals say what breaks, and not only that something does. */
export const namesAnItem = (signal: string): boolean => /^(?:lint|removed):/.test(signal);

export const isFromCi = (signal: string): boolean => signal.startsWith("ci:");

/** The removals that nobody has dismissed. */
export const standingRemovals = ({ procedure, diff }: ThreadState): Finding[] => {
  const signals = new Set(procedure ? standingSignals(procedure) : []);
  return (diff?.findings ?? []).filter(
    (finding) => finding.kind === "removed" && removalSignals(finding).some((signal) => signals.has(signal)),
  );
};

/** Users were not told: the latest release has it and did not deprecate it. With no release, the base must have. */
export const wasNotDeprecated = ({ unreleased, deprecatedInRelease, deprecated }: Finding): boolean =>
  !unreleased && !(deprecatedInRelease ?? deprecated);

/** The standing signals that someone who wrote at that time may not have seen. */
export const signalsAfter = (state: ThreadState, procedure: Procedure, time: number): string[] =>
  standingSignals(procedure).filter((signal) => {
    const head = procedure.firstSeenAt?.[signal];
    return (
      (head !== undefined && headSince(state, head) > time) || (procedure.seenSince?.[signal] ?? 0) > time
    );
  });

/** Undoing an addition that was never released breaks nobody, so a revert is compared with the latest release. */
export const isRevert = ({ thread }: ThreadState): boolean => /^\s*revert\b/i.test(thread.title);
