import { formatSettings } from "../../config/import/report.js";
import type { Area } from "./areas.js";
import type { OwningTeam } from "./owners.js";
import type { Survey } from "./survey.js";
import type { Cadence } from "./tags.js";

const NO_TEAMS = `# Who decides. With no teams, everyone with write access does.
# teams:
#   core:
#     members: [alice, bob]   # and/or  github: org/team
#     leads: [alice]
`;

const SEMVER = `# For a library: a breaking change needs a decision and the next major release, and a check says so.
preset: semver
`;

const describeFcp = (
  isLibrary: boolean,
): string => `# Start a final comment period by commenting "@bot fcp merge".
fcp:
  length: ${isLibrary ? "3d" : "10d"}
  quorum: rfcbot   # more than half approve, and at most two have not; or majority, all, 75%, 3
  close: false     # true closes the thread after a finished "fcp close" or "fcp postpone"
  remind_blockers: 4w   # how often the owner of a concern or hold is reminded
`;

const NO_LABELS = `# Label pull requests by the files they change.
# labels:
#   auto:
#     A-docs: {files: [docs/]}
`;

const NO_RELEASES = `# Open a review issue with each published minor release.
# releases: {}
`;

const NOT_IN_SEMVER = `# check: {}      # a check that blocks merging while a decision is open
# breaking: {}   # the procedure for breaking changes
# features: {}   # tracking issues, stabilization and deprecation
`;

const describeMore = (isLibrary: boolean): string => `# Remove a "#" to turn one of these on.
${isLibrary ? "" : NOT_IN_SEMVER}# mcp: {}        # major change proposals, accepted by a second
# goals: {}      # requests for updates on goals
`;

function describeTeams(found: OwningTeam[]): string {
  if (found.length === 0) return NO_TEAMS;
  const teams = Object.fromEntries(found.map(({ name, settings }) => [name, settings]));
  return `# Who decides, from CODEOWNERS. Each team's label is T-<name>.\n${formatSettings({ teams })}`;
}

function describeLabels(areas: Area[], teams: OwningTeam[]): string {
  // Among several teams, the one whose label is on a pull request decides it.
  const owned = teams.length > 1 ? teams.filter(({ files }) => files.length > 0) : [];
  const rules = [...areas, ...owned.map(({ name, files }) => [`T-${name}`, files] as const)];
  if (rules.length === 0) return NO_LABELS;
  const auto = Object.fromEntries(rules.map(([label, files]) => [label, { files }]));
  const comment = '# Anyone may set an area with "@bot label +A-name". Changed files bring these labels.';
  return `${comment}\n${formatSettings({ labels: { anyone: ["A-*"], auto } })}`;
}

function describeReleases(cadence: Cadence | undefined, isLibrary: boolean): string {
  if (!cadence) return isLibrary ? "" : NO_RELEASES;
  const { glob, latest, every = "6w", regular } = cadence;
  const section = `releases:\n  tags: [${JSON.stringify(glob)}]\n  every: ${every}\n`;
  const anchor = `anchor: {version: ${latest.version}, date: ${latest.date}}`;
  const intro = "# Each minor or major release with such a tag starts a cycle.";
  // A train counts only minor versions, which would hide a library's major releases.
  if (isLibrary) return `${intro}\n${section}`;
  if (regular) return `# Your tags show a regular release train.\n${section}  ${anchor}\n`;
  return `${intro} For a fixed schedule, turn the anchor on.\n${section}  # ${anchor}\n`;
}

export const starterConfig = ({ isLibrary, teams, areas, cadence }: Survey): string =>
  [
    '# fcpbot\'s settings. Check your changes with "fcpbot validate".\n',
    isLibrary && SEMVER,
    describeTeams(teams),
    describeFcp(isLibrary),
    describeLabels(areas, teams),
    describeReleases(cadence, isLibrary),
    describeMore(isLibrary),
  ]
    .filter(Boolean)
    .join("\n");
