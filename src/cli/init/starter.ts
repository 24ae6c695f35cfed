import { formatSettings } from "../../config/import/report.js";
import type { OwningTeam } from "./owners.js";
import type { Cadence } from "./tags.js";

const NO_TEAMS = `# Who decides. With no teams, everyone with write access does.
# teams:
#   core:
#     members: [alice, bob]   # and/or  github: org/team
#     leads: [alice]
`;

const FCP = `# Start a final comment period by commenting "@bot fcp merge".
fcp:
  length: 10d
  quorum: rfcbot   # more than half approve, and at most two have not; or majority, all, 75%, 3
  close: false     # true closes the thread after a finished "fcp close" or "fcp postpone"
`;

const NO_LABELS = `# Label pull requests by the files they change.
# labels:
#   auto:
#     A-docs: {files: [docs/]}
`;

const NO_RELEASES = `# Open a review issue with each published minor release.
# releases: {}
`;

const MORE = `# Remove a "#" to turn one of these on.
# check: {}      # a check that blocks merging while a decision is open
# breaking: {}   # the procedure for breaking changes
# features: {}   # tracking issues, stabilization and deprecation
# mcp: {}        # major change proposals, accepted by a second
# goals: {}      # requests for updates on goals
`;

function describeTeams(found: OwningTeam[]): string {
  if (found.length === 0) return NO_TEAMS;
  const teams = Object.fromEntries(found.map(({ name, settings }) => [name, settings]));
  return `# Who decides, from CODEOWNERS. Each team's label is T-<name>.\n${formatSettings({ teams })}`;
}

function describeLabels(areas: [string, string[]][], teams: OwningTeam[]): string {
  // Among several teams, the one whose label is on a pull request decides it.
  const owned = teams.length > 1 ? teams.filter(({ files }) => files.length > 0) : [];
  const rules = [...areas, ...owned.map(({ name, files }) => [`T-${name}`, files] as const)];
  if (rules.length === 0) return NO_LABELS;
  const auto = Object.fromEntries(rules.map(([label, files]) => [label, { files }]));
  const comment = '# Anyone may set an area with "@bot label +A-name". Changed files bring these labels.';
  return `${comment}\n${formatSettings({ labels: { anyone: ["A-*"], auto } })}`;
}

function describeReleases(cadence: Cadence | undefined): string {
  if (!cadence) return NO_RELEASES;
  const { latest, every = "6w", regular } = cadence;
  const anchor = `anchor: {version: ${latest.version}, date: ${latest.date}}`;
  if (regular)
    return `# Your tags show a regular release train.\nreleases:\n  ${anchor}\n  every: ${every}\n`;
  return `# Each published minor release starts a cycle. For a fixed schedule, turn the anchor on.
releases:
  every: ${every}
  # ${anchor}
`;
}

export const starterConfig = (teams: OwningTeam[], areas: [string, string[]][], cadence?: Cadence): string =>
  [
    '# fcpbot\'s settings. Check your changes with "fcpbot validate".\n',
    describeTeams(teams),
    FCP,
    describeLabels(areas, teams),
    describeReleases(cadence),
    MORE,
  ].join("\n");
