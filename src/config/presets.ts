const RUST = `
handles: [rfcbot, rust-rfcbot, rustbot]
fcp: {count: pooled, labels: {finished: {remove: [S-waiting-on-fcp]}}}
releases: {anchor: {version: 1.5.0, date: 2015-12-10}, every: 6w, cutoff: 48d}
labels:
  aliases:
    ready: [+S-waiting-on-review, -S-waiting-on-author, -S-blocked]
    author: [+S-waiting-on-author, -S-waiting-on-review, -S-blocked]
    blocked: [+S-blocked, -S-waiting-on-review, -S-waiting-on-author]
  auto:
    S-waiting-on-review: {on: new_pr}
    S-waiting-on-author: {on: new_draft}
`;

const SEMVER = `
fcp: {length: 3d, remind_blockers: 4w}
releases: {}
breaking: {policy: semver}
features: {}
check: {}
`;

const NODE = `
fcp:
  length: 48h
  quorum: 2
  reviews: true
  clock: run
  remind: false
  remind_blockers: 7d
  profiles:
    fast-track: {length: 0}
    one-approval: {length: 7d, quorum: 1}
labels: {names: {breaking-change: semver-major}}
`;

const APACHE = `
fcp:
  length: 72h
  quorum: 1
  reviews: true
  remind: false
  profiles:
    vote: {quorum: 3, clock: run, remind: 7d, counts_for: [breaking, features, needs-fcp, mcp]}
`;

/** `settings` lie under the repository's own. `teams` may be named undefined: the project's roster has them. */
export const PRESETS = {
  rust: {
    settings: RUST,
    teams: ["cargo", "compiler", "infra", "lang", "libs", "libs-api", "opsem", "release", "rustdoc", "types"],
  },
  semver: { settings: SEMVER, teams: [] },
  node: { settings: NODE, teams: [] },
  apache: { settings: APACHE, teams: [] },
  matrix: { settings: "fcp: {length: 5d, quorum: 75%, clock: run, resolve: team}", teams: [] },
};

export const PRESET_NAMES = Object.keys(PRESETS) as (keyof typeof PRESETS)[];
