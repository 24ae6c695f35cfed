import type { Fault } from "../config/load.js";
import { itemName } from "../rules/findings.js";
import type { Declaration, Impact, Release } from "../rules/model/change.js";
import type { Disposition } from "../rules/model/proposal.js";
import { isFromCi } from "../rules/policy/breaking.js";
import { WHOLE } from "../rules/policy/coverage.js";
import { formatDate } from "../text/duration.js";
import { clip, code, link, plain, quietly, sentences, series } from "./markdown.js";

/** Completes "a proposal to …". */
export const AIMS: Record<Disposition, string> = {
  merge: "merge",
  close: "close",
  postpone: "postpone",
  accept: "accept this major change",
  exempt: "let this change land without the usual notice",
  convert: "convert the warning into an error",
  revert: "revert the warning",
  defer: "defer the decision by a cycle",
};

export const proposalName = (disposition: Disposition): string =>
  disposition === "accept" ? "major change proposal" : `proposal to ${AIMS[disposition]}`;

export const teamNames = (names: string[], word: "and" | "or" = "and"): string =>
  series(names.map(plain), word);

/** `the lang and libs teams` */
export const theTeams = (names: string[], word: "and" | "or" = "and"): string =>
  `the ${teamNames(names, word)} team${names.length > 1 && word === "and" ? "s" : ""}`;

export function releaseName(release: Release): string {
  if (release.kind === "dated") return `${release.version} (${formatDate(release.date)})`;
  const ordinal = ["second", "third", "fourth", "fifth"][release.ahead - 2] ?? `${release.ahead}th`;
  const which =
    release.ahead === 1
      ? "the next minor or major release"
      : `the ${ordinal} minor or major release from now`;
  return release.earliest ? `${which} (${release.earliest} or later)` : which;
}

/** Below 1.0, it is the minor version that tells of a break. */
export const breakingKind = (version: string): string => (version.startsWith("0.") ? "minor" : "major");

export const breakingRelease = (lowest: string | undefined): string =>
  lowest
    ? `${lowest}, the next ${breakingKind(lowest)} release`
    : "the next major release (below 1.0, the next minor)";

export function impactSummary({
  affected,
  fixed,
  total,
  spurious,
  link: report,
  by,
  url,
  commit,
}: Impact): string {
  const figures =
    total === undefined
      ? `${affected} project${affected === 1 ? "" : "s"} affected`
      : `${affected} regressed and ${fixed} fixed (${total} total), ${spurious === undefined ? "spurious results unknown" : `${spurious} spurious results`}`;
  const forCommit = commit ? ` for commit ${commit.slice(0, 7)}` : "";
  return `${figures}; ${link("reported", url)} by ${quietly(by)}${forCommit}${report ? ` (${link("details", report)})` : ""}`;
}

/** What an FCP covers or must cover, in people's words. */
export function itemNames(items: string[]): string {
  const name = (item: string) =>
    item === WHOLE.breaking
      ? "a breaking change"
      : item === WHOLE.needsFcp
        ? "a change that needs an FCP"
        : isFromCi(item)
          ? `what the check ${code(itemName(item))} fails on`
          : code(clip(itemName(item), 100));
  return series([...new Set(items.map(name))]);
}

export const faultSummary = ({ repo, file, line, message, suggestion }: Fault): string =>
  sentences(
    `${code(repo ? `${repo}:${file}` : file)}, line ${line}: ${plain(message)}`,
    suggestion && plain(suggestion),
  );

export const approach = ({ mode, milestone }: Declaration): string =>
  `${mode === "error" ? "an error at once" : "a warning first"}${milestone ? `, held for ${plain(milestone)}` : ""}`;
