name: A warning that is merged and released while the bot is down is reviewed all the same
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  releases: {}
  breaking: {}
steps:
  - alice releases: v1.0.0
  - offline:
      - zoe opens pr: {title: "feat!: drop frob"}
      - alice does: merge
      - wait: 1h
      - alice releases: v1.1.0
      - wait: 1h
  - goto: "review: 1.1.0"
  - expect: {body: [that are ripe (1), "#2"], issues: {release-review: 1}}
