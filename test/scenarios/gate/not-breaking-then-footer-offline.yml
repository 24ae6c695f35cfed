name: A dismissal does not cover a footer that is added after it
config: {preset: semver, teams: {core: [alice]}}
steps:
  - zoe opens pr: {title: "feat!: x", body: Small.}
  - offline:
    - alice says: "@bot not breaking"
    - wait: 1h
    - zoe edits: {from: Small., to: "BREAKING CHANGE: drops Node 18"}
  - expect: {check: blocked}
