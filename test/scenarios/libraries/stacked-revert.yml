name: A revert on the same branch closes the issue
config: {preset: semver, teams: {core: [alice]}}
steps:
  - alice releases: v1.0.0
  - zoe opens pr: {title: "feat!: drop frob", base: next, files: {a.txt: "+a"}}
  - alice says: "@bot breaking"
  - alice does: merge
  - zoe opens pr: {title: 'Revert "feat!: drop frob"', base: next, body: "Reverts acme/widgets#1"}
  - alice does: merge
  - goto: 2
  - expect: {open: false}
