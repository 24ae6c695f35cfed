name: A backport may add a file
config: {preset: semver, teams: {core: [alice]}}
files:
  package.json: '{"name":"widgets","version":"1.4.0","main":"src/index.ts"}'
  src/index.ts: "export function bake() {}\nexport function boil() {}\nexport function grill() {}\n"
steps:
  - alice releases: v1.4.0
  - zoe opens pr: {title: "feat!: drop grill", files: {src/index.ts: " export function boil() {}\n-export function grill() {}"}}
  - zoe opens pr: {title: "feat!: drop grill (backport)", base: beta, files: {src/index.ts: " export function boil() {}\n-export function grill() {}", NOTES.txt: "+backported"}}
  - goto: 1
  - alice says: "@bot fcp merge"
  - wait: 3d
  - alice does: merge
  - goto: 2
  - expect: {check: pass}
