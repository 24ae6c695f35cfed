name: A backport that copies the label is not asked again
config: {preset: semver, teams: {core: [alice]}}
files:
  package.json: '{"name":"widgets","version":"1.4.0","main":"src/index.ts"}'
  src/index.ts: "export function bake() {}\nexport function boil() {}\nexport function grill() {}\n"
steps:
  - zoe opens pr: {title: "Drop Node 18", files: {a.txt: "+a"}}
  - alice says: "@bot breaking\n@bot fcp merge"
  - wait: 3d
  - alice does: merge
  - zoe opens pr: {title: "Drop Node 18 (backport)", base: beta, labels: [breaking-change], files: {a.txt: "+a"}}
  - expect: {check: pass, issues: {C-tracking-issue: 1}}
