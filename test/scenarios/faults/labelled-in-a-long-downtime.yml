name: Labels whose webhooks have expired still count as set by whoever set them
config:
  teams: {lang: {members: [alice, bob, carol]}}
  breaking: {}
  check: {}
steps:
  - zoe opens pr: {title: Drop the old parser}
  - offline:
      - alice labels: breaking-change
      - alice opens pr: {title: "feat!: three merged together", labels: [rollup]}
      - zoe opens pr: {title: "feat!: my own rollup", labels: [rollup]}
      - wait: 4d
  - goto: 1
  - expect: {check: blocked, issues: {C-future-incompatibility: 1}}
  - goto: 2
  - expect: {check: pass}
  - goto: 3
  - expect: {check: blocked}
