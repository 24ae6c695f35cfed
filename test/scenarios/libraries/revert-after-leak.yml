name: A change that is reverted after it went out early says both
config: {preset: semver, teams: {core: [alice]}}
steps:
  - alice releases: v1.4.0
  - zoe opens pr: {title: "feat!: drop frob"}
  - alice does: merge
  - wait: 1d
  - alice releases: v1.5.0
  - zoe opens pr: {title: 'Revert "feat!: drop frob"', body: "Reverts acme/widgets#1"}
  - alice does: merge
  - goto: 2
  - expect: {body: [1.5.0], no_body: [never ships]}
