import semver from "semver";
import { code, link, paragraphs, plain, series } from "../../messages/markdown.js";
import type { Declaration, Release } from "../../rules/model/change.js";
import type { ThreadState } from "../../rules/model/state.js";
import { isBreaking } from "../../rules/policy/breaking.js";
import type { FindingKind } from "../../scan/finding.js";
import type { RepoRecord } from "../../store/repos.js";
import { formatDate } from "../../text/duration.js";
import { fullName, type ThreadSummary, threadSummary } from "../views/links.js";
import { eachListed } from "../views/page.js";
import { visibleThread } from "../views/thread.js";
import { type Train, trainOf } from "../views/train.js";
import { notFound, type Visit } from "../visit.js";
import { type Report, section, threadLine } from "./parts.js";
import { upgradeNote } from "./upgrade-note.js";

/** Stands for the release that has no version yet. */
export const NEXT = "next";

const nameOf = (release: Release): string => (release.kind === "dated" ? release.version : NEXT);

const versionOf = ({ calendar, now }: Train, { thread }: ThreadState): string =>
  nameOf(calendar.releaseFor(thread.pull?.mergedAt ?? now));

interface Merge {
  thread: ThreadSummary;
  state: ThreadState;
}

const KINDS: [title: string, ...kinds: FindingKind[]][] = [
  ["Removed", "removed"],
  ["Deprecated", "deprecated"],
  ["Stabilized", "stabilized", "insta-stable"],
];

function findingLines({ thread, state }: Merge, kinds: FindingKind[]): string[] {
  const findings = (state.diff?.findings ?? []).filter(({ kind }) => kinds.includes(kind));
  const names = [...new Set(findings.map(({ feature, file }) => feature ?? file))];
  return names.length > 0 ? [`${series(names.map(code))}: ${threadLine(thread)}`] : [];
}

const EFFECTS: Record<Declaration["mode"], string> = {
  warning: " This is a warning for now, and may become an error.",
  error: " This is an error at once, with no warning period.",
  major: "",
};

async function breakingLine(visit: Visit, { thread, state }: Merge): Promise<string> {
  const declared = state.procedure?.declared;
  const issue = state.issues.breaking && (await visibleThread(visit, state.issues.breaking));
  const details = issue
    ? ` See ${link("the tracking issue", threadSummary(issue.repo, issue.state).url)}.`
    : "";
  const line = `${threadLine(thread)}.${declared ? EFFECTS[declared.mode] : ""}${details}`;
  return [line, issue && upgradeNote(issue.state.description ?? "")].filter(Boolean).join("\n");
}

const newestFirst = (a: string, b: string): number =>
  Number(b === NEXT) - Number(a === NEXT) || (a === b ? 0 : semver.rcompare(a, b));

/** Without `asked`, the newest version that has something to tell. `versions` are the others to choose from. */
export async function releaseNotes(
  visit: Visit,
  record: RepoRecord,
  asked?: string,
): Promise<Report & { version: string; versions: string[] }> {
  const { repo } = record;
  const train = trainOf(record, visit.now);
  const selection = { lists: ["release-note"] as const, subject: repo.defaultBranch, repoId: repo.id };
  const telling = await eachListed(visit, selection, ({ state }) => [versionOf(train, state)]);
  const upcoming = nameOf(train.calendar.releaseFor(visit.now));
  const released = train.releases.flatMap(({ version, status }) => (status === "released" && version) || []);
  const versions = [...new Set([upcoming, ...released, ...telling])].sort(newestFirst);
  const written = asked === NEXT ? upcoming : asked?.replace(/^v(?=\d)/, "");
  const version = written ?? versions.find((other) => telling.includes(other)) ?? upcoming;
  if (!versions.includes(version)) notFound();

  const merges = await eachListed(visit, selection, ({ state }): Merge[] =>
    versionOf(train, state) === version ? [{ state, thread: threadSummary(repo, state) }] : [],
  );
  merges.reverse();
  const breaking: string[] = [];
  for (const merge of merges)
    if (isBreaking(merge.state.procedure)) breaking.push(await breakingLine(visit, merge));
  const parts: [string, string[]][] = [
    ["Breaking changes", breaking],
    ...KINDS.map(([title, ...kinds]): [string, string[]] => [
      title,
      merges.flatMap((merge) => findingLines(merge, kinds)),
    ]),
  ];
  const sections = parts
    .filter(([, items]) => items.length > 0)
    .map(([title, items]) => section(title, items, ""));
  const date = train.dateOf(version);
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
