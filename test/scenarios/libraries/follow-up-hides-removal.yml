name: Closing a decided issue does not hide another removal
config: {preset: semver, teams: {core: [alice]}}
files:
  package.json: '{"name":"widgets","version":"1.4.0","main":"src/index.ts"}'
  src/index.ts: "export function bake() {}\nexport function boil() {}\nexport function grill() {}\n"
steps:
  - alice releases: v1.4.0
  - zoe opens pr: {title: "feat!: warn on frob"}
  - alice says: "@bot breaking frob as warning\n@bot impact 0"
  - alice does: merge
  - goto: 2
  - alice says: "@bot fcp revert"
  - wait: 3d
  - expect: {labels: [breaking-revert]}
  - zoe opens pr: {title: Remove the warning, body: "Closes #2", files: {src/index.ts: " export function boil() {}\n-export function grill() {}"}}
  - expect: {check: blocked}
