import { isAbandoned } from "../../rules/breaking/change.js";
import type { BreakingChange, Release } from "../../rules/model/change.js";
import type { ThreadState } from "../../rules/model/state.js";
import { finishedTo } from "../../rules/policy/decisions.js";
import { findRepo, type Listed, type Reader, type RepoName } from "../../store/listing-reads.js";
import { commentUrl, dateOrNull, fullName, threadSummary, webLink } from "./links.js";
import type { Train } from "./train.js";

type WarningStage = "warning" | "ripe" | "nominated" | "held" | "converted" | "reverted";
type ChangeStage = "unmerged" | WarningStage | "error" | "merged" | "released" | "abandoned";

function stageOfChange(change: BreakingChange): ChangeStage {
  const { standing, mode, milestone, schedule, shipping, nomination, outcome } = change;
  if (isAbandoned(change)) return "abandoned";
  if (mode === "major")
    return shipping?.carriedBy ? "released" : standing === "merged" ? "merged" : "unmerged";
  if (outcome === "convert") return "converted";
  if (outcome === "revert") return "reverted";
  if (nomination) return "nominated";
  if (milestone) return "held";
  if (!schedule) return "unmerged";
  if (mode === "error") return "error";
  return schedule.ripe ? "ripe" : "warning";
}

/** The first release that could carry the outcome: that of a merge as soon as it is, or can be, decided. */
function earliestOutcome(
  { calendar, now }: Train,
  state: ThreadState,
  change: BreakingChange,
): Release | undefined {
  const { outcome, schedule, nomination } = change;
  if (outcome === "convert" || outcome === "revert")
    return calendar.releaseFor(finishedTo(state, outcome).at(-1)?.since ?? now);
  if (!schedule || change.milestone || state.thread.status !== "open") return undefined;
  const { ripe, ripens } = schedule;
  if (ripens.kind === "coming") return calendar.releaseFor(now, ripe ? 0 : ripens.ahead);
  return calendar.releaseFor(Math.max(now, ripe ? 0 : ripens.date, nomination?.cycle?.end ?? 0));
}

/** Under semver: the release that carried a change, or the lowest that may. */
function majorRelease({ shipping }: BreakingChange): Release {
  const carrier = shipping?.carriedBy;
  return carrier ? { kind: "dated", ...carrier } : { kind: "coming", ahead: 1, earliest: shipping?.lowest };
}

export async function changeView(
  reader: Reader,
  repo: RepoName,
  train: Train,
  state: ThreadState,
  change: BreakingChange,
) {
  const { name, mode, milestone, schedule, source, impact } = change;
  const stage = stageOfChange(change);
  // A transferred tracking issue leaves its pull request behind, where it may be hidden, with all that is said there.
  const home = source.repoId === repo.id ? repo : (await findRepo(reader, source.repoId))?.repo;
  const pull = home && {
    repository: fullName(home),
    number: source.number,
    url: `${home.url}/pull/${source.number}`,
  };
  const isMajor = mode === "major";
  const ships = isMajor && stage !== "abandoned" ? majorRelease(change) : schedule?.ships;
  const outcome = isMajor || stage === "error" ? ships : earliestOutcome(train, state, change);
  const view = (release: Release | undefined) => (release ? train.view(release) : null);
  return {
    thread: threadSummary(repo, state),
    name: home ? name : state.thread.title,
    mode,
    stage,
    milestone: (home && milestone) ?? null,
    pull_request: pull ?? null,
    merged_at: dateOrNull(change.mergedAt),
    impact:
      pull && impact
        ? {
            affected: impact.affected,
            total: impact.total ?? null,
            reported_by: impact.by,
            url: commentUrl(pull.url, impact.url),
            report_url: webLink(impact.link),
          }
        : null,
    ships: view(ships),
    released_early_in: change.shipping?.leakedIn ?? null,
    removes: (home && change.removed) ?? [],
    error_from: view(stage === "reverted" ? undefined : outcome),
    removed_from: view(stage === "reverted" ? outcome : undefined),
    decision_at: dateOrNull(change.nomination?.cycle?.end),
  };
}

export type ChangeView = Awaited<ReturnType<typeof changeView>>;

export const listedChange = async (
  reader: Reader,
  train: Train,
  { repo, state }: Listed,
): Promise<ChangeView[]> =>
  state.change ? [await changeView(reader, repo, train, state, state.change)] : [];
