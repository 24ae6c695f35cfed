const RUST = `
handles: [rfcbot, rustbot]
fcp: {count: pooled}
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

/** `settings` lie under the repository's own. `teams` may be named undefined: the project's roster has them. */
export const PRESETS = {
  rust: {
    settings: RUST,
    teams: ["cargo", "compiler", "infra", "lang", "libs", "libs-api", "opsem", "release", "rustdoc", "types"],
  },
  semver: { settings: SEMVER, teams: [] },
  matrix: { settings: "fcp: {length: 5d, quorum: 75%, clock: run, resolve: team}", teams: [] },
};

export const PRESET_NAMES = Object.keys(PRESETS) as (keyof typeof PRESETS)[];
