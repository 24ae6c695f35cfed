name: A nomination without a proposal ends with its cycle, and no stale call follows downtime
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  releases: {anchor: {version: 2.0.0, date: 2027-01-01}}
  breaking: {cycles: 2}
steps:
  - zoe opens pr: {title: Warn on frob}
  - alice says: "@bot breaking frob"
  - alice does: merge
  - wait: 39d
  - goto: 2
  - alice says: "@bot nominate"
  - expect: {no_labels: [nominated-for-decision], said: [2.2.0]}
  - wait: 6w
  - alice says: "@bot nominate"
  - expect: {labels: [nominated-for-decision], new_comments: 1}
  - offline: [wait: 6w]
  - expect: {no_labels: [nominated-for-decision], new_comments: 0}
  - goto: "review: 2.3.0"
  - expect: {body: [that are ripe (1), "#2"]}
