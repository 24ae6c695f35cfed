name: A revert may give its reason
config: {preset: semver, teams: {core: [alice]}}
steps:
  - alice releases: v1.4.0
  - zoe opens pr: {title: "feat!: drop frob"}
  - alice does: merge
  - zoe opens pr: {title: 'Revert "feat!: drop frob"', body: "Reverts #1, which broke the build."}
  - alice does: merge
  - goto: 2
  - expect: {open: false}
