name: Reverting what was never released breaks nothing
config: {preset: semver, teams: {core: [alice]}}
files:
  package.json: '{"name":"widgets","version":"1.4.0","main":"src/index.ts"}'
  src/index.ts: "export function bake() {}\nexport function boil() {}\nexport function grill() {}\n"
steps:
  - alice releases: v1.4.0
  - zoe opens pr: {title: "feat!: drop frob", body: "BREAKING CHANGE: frob is gone", files: {src/index.ts: " export function boil() {}\n-export function grill() {}\n+export function roast() {}"}}
  - alice says: "@bot fcp merge"
  - wait: 3d
  - alice does: merge
  - zoe opens pr: {title: 'Revert "feat!: drop frob"', body: "Reverts acme/widgets#1", files: {src/index.ts: " export function boil() {}\n+export function grill() {}\n-export function roast() {}"}}
  - alice does: merge
  - alice says: "@bot cycle review"
  - goto: Release-cycle
  - expect: {no_body: [2.0.0], issues: {C-tracking-issue: 1}}
