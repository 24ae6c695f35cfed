import { formatDuration } from "../text/duration.js";
import { hasName, nearestName, uniqueNames } from "../text/names.js";
import { type Path, type Problem, quote } from "./fault.js";
import type { Config } from "./schema.js";
import { childOf, type Tree } from "./tree.js";

const isWritten = (tree: Tree, path: Path): boolean =>
  path.reduce<Tree | undefined>((node, key) => node && childOf(node, key), tree) !== undefined;

/** Walks what was written beside what it was read as, so that it finds every duration and nothing else. */
function* minutesForMonths({ value }: Tree, parsed: unknown, path: Path): Generator<Problem> {
  if (value instanceof Map && parsed instanceof Object) {
    for (const [key, child] of value)
      yield* minutesForMonths(child, Reflect.get(parsed, key), [...path, key]);
  }
  const amount = typeof value === "string" ? /^\s*([\d.]+)\s*m\s*$/i.exec(value)?.[1] : undefined;
  if (amount === undefined || typeof parsed !== "number" || parsed === 0) return;
  const months = `${amount} month${amount === "1" ? "" : "s"}`;
  yield {
    path,
    message: `${path.join(".")}: ${quote(value)} is ${formatDuration(parsed)}.`,
    suggestion: `If you mean ${months}, write that; if not, write "${amount}min".`,
  };
}

function* emptyPeriods({ fcp, mcp }: Config, written: Tree): Generator<Problem> {
  const periods = [
    { path: ["fcp"], settings: fcp },
    { path: ["mcp"], settings: mcp },
    ...Object.entries(fcp.profiles ?? {}).map(([name, settings]) => ({
      path: ["fcp", "profiles", name],
      settings,
    })),
  ];
  for (const { path, settings } of periods) {
    if (settings?.length !== 0 || !isWritten(written, [...path, "length"])) continue;
    yield {
      path: [...path, "length"],
      message: `${path.join(".")}.length is zero, so a proposal finishes the moment it has enough approvals.`,
      suggestion: "To leave time for objections, write one such as 3d.",
    };
  }
}

/** A team that follows GitHub or the operator's roster has a size that the file does not show. */
function* unreachableQuorums({ teams, fcp }: Config, written: Tree): Generator<Problem> {
  for (const [name, team] of Object.entries(teams)) {
    if (team.github || team.members.length === 0) continue;
    const size = uniqueNames(team.members).filter((member) => !hasName(team.away, member)).length;
    const profiles = Object.entries(fcp.profiles ?? {})
      .map(([profile, { quorum }]) => ({ path: ["fcp", "profiles", profile, "quorum"], quorum }))
      .filter(({ path }) => isWritten(written, path));
    const settings = team.quorum
      ? [{ path: ["teams", name, "quorum"], quorum: team.quorum }]
      : [{ path: ["fcp", "quorum"], quorum: fcp.quorum }, ...profiles];
    for (const { path, quorum } of settings) {
      if (quorum?.rule !== "number" || quorum.approvals <= size) continue;
      yield {
        path: isWritten(written, path) ? path : ["teams", name],
        message: `${path.join(".")} asks for ${quorum.approvals} approvals, but only ${size} on the team ${quote(name)} can vote.`,
        suggestion: 'Lower it, or write "all".',
      };
    }
  }
}

function* teamsTakenForLogins({ teams, assign }: Config): Generator<Problem> {
  const known = Object.values(teams).flatMap(({ members }) => members);
  for (const [pattern, owners] of Object.entries(assign?.owners ?? {})) {
    for (const [index, owner] of owners.entries()) {
      const team = nearestName(owner, Object.keys(teams));
      if (!team || team === owner || hasName(known, owner)) continue;
      yield {
        path: ["assign", "owners", pattern, index],
        message: `${quote(owner)} is no team, so it is taken for a login.`,
        suggestion: `Did you mean ${quote(team)}?`,
      };
    }
  }
}

/** Settings that are valid, but that few would choose on purpose. */
export function* findSlips(config: Config, written: Tree): Generator<Problem> {
  yield* minutesForMonths(written, config, []);
  yield* emptyPeriods(config, written);
  yield* unreachableQuorums(config, written);
  yield* teamsTakenForLogins(config);
}
