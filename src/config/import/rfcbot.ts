import { sameName } from "../../text/names.js";
import { parseRoster, rosterTeams } from "../roster.js";
import type { Config } from "../schema.js";
import { compact, type Imported, type Report } from "./report.js";
import { Table } from "./table.js";

function convertTeams(teams: Config["teams"]): object {
  return Object.fromEntries(
    Object.entries(teams).map(([name, { members, label }]) => [
      name,
      label === `T-${name}` ? { members } : { members, label },
    ]),
  );
}

/** Takes the members, which leaves each team's `name` and `ping` to be listed. */
function takeTeams(teams: Table | undefined, report: Report): object {
  const url = teams?.text("url");
  if (url)
    report.dropped.push(`teams.url: a repository cannot name a URL. Start the bot with TEAMS_URL=${url}`);
  const entries = (teams?.tables() ?? []).map(([label, team]) => [label, { members: team.texts("members") }]);
  return convertTeams(rosterTeams({ teams: Object.fromEntries(entries) }));
}

/** rfcbot has one file for all its repositories, and a config here is for one. */
function takeClosing(
  behaviors: Table | undefined,
  repo: string | undefined,
  report: Report,
): boolean | string[] {
  const all = (behaviors?.tables() ?? []).map(([name, table]) => ({
    name,
    path: table.path,
    closes: ["close", "postpone"].filter((disposition) => table.flag(disposition)),
  }));
  const agreed = all.every(({ closes }) => String(closes) === String(all[0]?.closes));
  const chosen = repo
    ? all.find(({ name }) => sameName(name, repo) || sameName(name.replace(/^[^/]*\//, ""), repo))
    : all.find(() => agreed);
  if (repo && !chosen) report.notes.push(`fcp_behaviors does not list ${repo}, so its threads stay open.`);
  if (!repo && chosen?.closes.length) {
    report.notes.push(`fcp.close is as in ${all.map(({ name }) => name).join(", ")}. Remove it elsewhere.`);
  }
  for (const { name, path, closes } of all.filter((other) => (repo ? other !== chosen : !agreed))) {
    const effect = closes.length > 0 ? `closes threads after ${closes.join(" and ")}` : "closes no thread";
    report.dropped.push(`${path}: it ${effect}. For that repository, import with --repo ${name}`);
  }
  const closes = chosen?.closes ?? [];
  return closes.length === 1 ? closes : closes.length > 1;
}

function parseRosterFile(text: string): Table {
  parseRoster(text);
  return new Table(JSON.parse(text));
}

/** Reads an rfcbot.toml, or a roster in rfcbot's JSON. `repo` picks one of `fcp_behaviors`. */
export function importRfcbot(text: string, repo?: string): Imported {
  const root = text.trimStart().startsWith("{") ? parseRosterFile(text) : Table.parse(text);
  const report: Report = { dropped: [], notes: [] };
  const behaviors = root.table("fcp-behaviors");
  const teams = root.table("teams");
  if (!behaviors && !teams)
    throw new Error('It has neither "teams" nor "fcp_behaviors", so it is not rfcbot\'s.');
  const settings = compact({
    handles: ["rfcbot"],
    teams: takeTeams(teams, report),
    fcp: compact({ count: "pooled", close: behaviors && takeClosing(behaviors, repo, report) }),
  });
  return { settings, dropped: [...root.rest(), ...report.dropped], notes: report.notes };
}
