name: A deferred warning returns in the next review, and is then reverted
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  releases: {anchor: {version: 2.0.0, date: 2027-01-01}}
  breaking: {team: compiler}
steps:
  - zoe opens pr: {title: Warn on frob}
  - alice says: "@bot breaking frob"
  - alice does: merge
  - wait: 39d
  - goto: 2
  - zoe says: "@bot nominate"
  - expect: {no_labels: [nominated-for-decision]}
  - alice says: "@bot nominate\n@bot fcp defer"
  - bob ticks: bob
  - expect: {labels: [disposition-defer], said: ["2027-03-26 00:00 UTC"]}
  - wait: 41d
  - expect: {labels: [final-comment-period, nominated-for-decision], new_comments: 0}
  - wait: 1d
  - expect: {labels: [finished-final-comment-period], no_labels: [nominated-for-decision, breaking-revert]}
  - goto: "review: 2.2.0"
  - expect: {body: [that are ripe (1), decided to defer]}
  - goto: 2
  - alice says: "@bot nominate"
  - wait: 37d
  - expect: {new_comments: 2, mentions: [alice, bob, carol]}
  # Too late for the cycle's end: the full period still runs.
  - alice says: "@bot fcp revert"
  - bob ticks: bob
  - wait: 9d
  - expect: {labels: [final-comment-period, nominated-for-decision]}
  - wait: 1d
  - expect: {labels: [breaking-revert], no_labels: [nominated-for-decision, disposition-defer], said: [Remaining steps]}
