import semver from "semver";
import { code, link, paragraphs, plain, sentences } from "../../messages/markdown.js";
import type { Declaration, Release } from "../../rules/model/change.js";
import type { ThreadState } from "../../rules/model/state.js";
import { followsSemver, isBreaking, removalSignals } from "../../rules/policy/breaking.js";
import { countedReleases, highest } from "../../rules/releases/versions.js";
import type { Finding, FindingKind } from "../../scan/finding.js";
import { shippedFrom } from "../../store/listing.js";
import type { RepoRecord } from "../../store/repos.js";
import { formatDate } from "../../text/duration.js";
import { fullName, type ThreadSummary, threadSummary, threadUrl } from "../views/links.js";
import { eachListed, shipping } from "../views/page.js";
import { visibleThread } from "../views/thread.js";
import { type Train, trainOf } from "../views/train.js";
import { notFound, type Visit } from "../visit.js";
import { type Report, section, threadLine } from "./parts.js";
import { upgradeNote } from "./upgrade-note.js";

/** Stands for the release that has no version yet. */
export const NEXT = "next";

const nameOf = (release: Release): string => (release.kind === "dated" ? release.version : NEXT);

/** Which version has a merge. A breaking change under semver knows that itself, from the release's commits. */
function versionFinder({ state: { releases = [] } }: RepoRecord, { config, calendar, now }: Train) {
  // Below 1.0, semver has features come in patch releases too.
  const counted = followsSemver(config) && !config.releases?.anchor ? countedReleases(config, releases) : [];
  const advances = counted.filter((release, index) => highest(counted.slice(0, index + 1)) === release);
  return (state: ThreadState): string => {
    const { mode, shipping: shipped } = state.procedure?.summary ?? {};
    if (mode === "major") return shipped?.leakedIn ?? shipped?.carriedBy?.version ?? NEXT;
    const from = shippedFrom(state) ?? now;
    const following = advances.find(({ at }) => at > from)?.version;
    return following?.startsWith("0.") ? following : nameOf(calendar.releaseFor(from));
  };
}

interface Merge {
  thread: ThreadSummary;
  state: ThreadState;
}

const KINDS: [title: string, ...kinds: FindingKind[]][] = [
  ["Removed", "removed"],
  ["Deprecated", "deprecated"],
  ["Stabilized", "stabilized", "insta-stable"],
];

/** Users do not miss what no release had, nor what the team found to be out of their reach. */
const isMissed = ({ procedure }: ThreadState, finding: Finding): boolean =>
  !finding.unreleased && !removalSignals(finding).every((signal) => procedure?.dismissed.includes(signal));

/** Each name once, though the pull requests of a stack all have it. */
function findingLines(merges: Merge[], kinds: FindingKind[]): string[] {
  const told = new Set<string>();
  return merges.flatMap(({ thread, state }) => {
    const names = (state.diff?.findings ?? [])
      .filter(
        (finding) => kinds.includes(finding.kind) && (finding.kind !== "removed" || isMissed(state, finding)),
      )
      .filter(({ feature, file }) => !told.has(`${feature} ${file}`) && told.add(`${feature} ${file}`))
      .map(({ feature, file }) => code(feature ?? file));
    return names.length > 0 ? [`${[...new Set(names)].join(", ")}: ${threadLine(thread)}`] : [];
  });
}

const EFFECTS: Record<Declaration["mode"] | "convert", string | undefined> = {
  warning: "This is a warning for now, and may become an error.",
  error: "This is an error at once, with no warning period.",
  convert: "An earlier warning is now an error.",
  major: undefined,
};

/** A breaking change, or the pull request that turns one's warning into an error. */
async function breakingLines(visit: Visit, repoId: number, { thread, state }: Merge): Promise<string[]> {
  const { procedure, followsUp, issues } = state;
  if (!followsUp && !isBreaking(procedure)) return [];
  const key = followsUp ? { repoId, number: followsUp.issue } : issues.breaking;
  const issue = key ? await visibleThread(visit, key) : undefined;
  if (followsUp && issue?.state.change?.outcome !== "convert") return [];
  const mode = followsUp ? "convert" : procedure?.declared?.mode;
  const line = sentences(
    `${threadLine(thread)}.`,
    mode && EFFECTS[mode],
    issue && `See ${link("the tracking issue", threadUrl(issue.repo, issue.state))}.`,
  );
  return [[line, upgradeNote(issue?.state.description ?? "")].filter(Boolean).join("\n")];
}

const newestFirst = (a: string, b: string): number =>
  Number(b === NEXT) - Number(a === NEXT) || (a === b ? 0 : semver.rcompare(a, b, true));

/** Without `asked`, the newest version that has something to tell. `versions` are the others to choose from. */
export async function releaseNotes(
  visit: Visit,
  record: RepoRecord,
  asked?: string,
): Promise<Report & { version: string; versions: string[] }> {
  const { repo } = record;
  const train = trainOf(record, visit.now);
  const selection = shipping(record, "release-note");
  const versionOf = versionFinder(record, train);
  const telling = await eachListed(visit, selection, ({ state }) => [versionOf(state)]);
  const upcoming = nameOf(train.calendar.releaseFor(visit.now));
  const released = train.releases.flatMap(({ version, status }) => (status === "released" && version) || []);
  const versions = [...new Set([upcoming, ...released, ...telling])].sort(newestFirst);
  const written = asked === NEXT ? upcoming : asked?.replace(/^v(?=\d)/, "");
  const version = written ?? versions.find((other) => telling.includes(other)) ?? upcoming;
  if (!versions.includes(version)) notFound();

  const merges = await eachListed(visit, selection, ({ state }): Merge[] =>
    versionOf(state) === version ? [{ state, thread: threadSummary(repo, state) }] : [],
  );
  merges.reverse();
  const breaking: string[] = [];
  for (const merge of merges) breaking.push(...(await breakingLines(visit, repo.id, merge)));
  const parts: [string, string[]][] = [
    ["Breaking changes", breaking],
    ...KINDS.map(([title, ...kinds]): [string, string[]] => [title, findingLines(merges, kinds)]),
  ];
  const sections = parts
    .filter(([, items]) => items.length > 0)
    .map(([title, items]) => section(title, items, ""));
  const date = version === NEXT ? undefined : train.dateOf(version);
  return {
    version,
    versions,
    title: `Release notes for ${version === NEXT ? "the next release" : version}`,
    body: paragraphs(
      `${plain(fullName(repo))}, ${date === undefined ? "not released yet" : `${date <= visit.now ? "released" : "due"} on ${formatDate(date)}`}.`,
      ...sections,
      sections.length === 0 &&
        "Nothing that the bot saw merged is stabilized, deprecated, removed or broken in it.",
    ),
  };
}
