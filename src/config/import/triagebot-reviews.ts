import { hasName, uniqueNames } from "../../text/names.js";
import { githubTeam, login, mention, pathGlob } from "../values.js";
import { fromGitignore } from "./paths.js";
import { compact, fits, type Report } from "./report.js";
import type { Table } from "./table.js";
import { convertPath } from "./triagebot-labels.js";

const bare = (name: string): string => name.replace(/^@/, "");

/** Groups become their members: as teams they would also get a vote, which triagebot never gave them. */
function withoutGroups(names: string[], groups: Map<string, string[]>, seen = new Set<string>()): string[] {
  return names.flatMap((name) => {
    const group = bare(name).replace(/^.*\//, "");
    const members = groups.get(group);
    if (!members) return [name];
    return seen.has(group) ? [] : withoutGroups(members, groups, seen.add(group));
  });
}

const listsIn = (table: Table | undefined): [string, string[]][] =>
  Object.keys(table?.values ?? {}).map((key) => [key, table?.texts(key) ?? []]);

/** `[assign]`, and the GitHub teams that it names. */
export function convertAssign(assign: Table, report: Report): { assign: object; teams: object } {
  const groups = new Map(listsIn(assign.table("adhoc-groups")));
  const away = assign.texts("users-on-vacation").map(bare);
  const teams: Record<string, { github: string }> = {};
  const unsure = new Set<string>();
  const convertOwner = (written: string): string[] => {
    const name = bare(written);
    const isTeam = name.includes("/");
    if (hasName(away, name) || !fits(isTeam ? githubTeam : login, name, "assign.owners", report)) return [];
    if (!isTeam && name === written) unsure.add(name);
    if (isTeam) teams[name.replace(/^.*\//, "")] = { github: name };
    return [name.replace(/^.*\//, "")];
  };

  const owners = new Map<string, string[]>();
  for (const [written, names] of listsIn(assign.table("owners"))) {
    const pattern = fromGitignore(written);
    if (!fits(pathGlob, pattern, "assign.owners", report)) continue;
    const converted = withoutGroups(names, groups).flatMap(convertOwner);
    owners.set(pattern, uniqueNames([...(owners.get(pattern) ?? []), ...converted]));
  }

  const note = (names: Iterable<string>, text: (list: string) => string) => {
    const list = [...names].join(", ");
    if (list) report.notes.push(`assign: ${text(list)}`);
  };
  note(
    groups.keys(),
    (list) => `its groups are written out as logins. For "r? GROUP", make teams of: ${list}.`,
  );
  note(away, (list) => `people on vacation were left out of the owners: ${list}.`);
  note(unsure, (list) => `these are taken for logins. Define those that are teams under "teams": ${list}.`);
  note(
    Object.keys(teams),
    (list) => `these teams were defined, and only teams decide. Add any others: ${list}.`,
  );
  return { assign: compact({ owners: Object.fromEntries(owners) }), teams };
}

/** `[mentions]`, but for the entries that look at a change's content. */
export function convertMentions(mentions: Table | undefined, report: Report): object {
  const converted = new Map<string, { cc: string[]; message: string }>();
  for (const [entry, table] of mentions?.tables() ?? []) {
    const cc = table.texts("cc").map(bare);
    const message = table.text("message")?.trim() ?? `Some changes occurred in \`${entry}\`.`;
    // triagebot reads it only for content.
    table.texts("trigger-files");
    if (table.text("type") === "content") {
      report.dropped.push(`${table.path}: it matches content. For a Rust attribute, see features.ping.`);
      continue;
    }
    for (const pattern of convertPath(entry, table.path, report)) {
      const earlier = converted.get(pattern);
      converted.set(pattern, {
        cc: uniqueNames([
          ...(earlier?.cc ?? []),
          ...cc.filter((name) => fits(mention, name, table.path, report)),
        ]),
        message: earlier ? `${earlier.message}\n\n${message}` : message,
      });
    }
  }
  return Object.fromEntries([...converted].map(([pattern, entry]) => [pattern, compact(entry)]));
}
