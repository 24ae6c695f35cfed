name: auto_nominate puts a warning up in each cycle, but not straight after a late deferral
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  releases: {anchor: {version: 2.0.0, date: 2027-01-01}}
  breaking: {auto_nominate: true}
steps:
  - zoe opens pr: {title: "feat!: warn on frob"}
  - alice does: merge
  - goto: 2
  - wait: 39d
  - expect: {labels: [nominated-for-decision], new_comments: 1}
  - alice says: "@bot fcp defer"
  - bob ticks: bob
  - offline: [wait: 43d]
  - expect: {labels: [finished-final-comment-period, nominated-for-decision], said: [end of the 2.2.0 cycle]}
  - goto: "review: 2.2.0"
  - expect: {body: [decided to defer on 2027-03-26]}
  - goto: 2
  - wait: 36d
  - alice says: "@bot fcp defer"
  - bob ticks: bob
  - wait: 10d
  - expect: {labels: [finished-final-comment-period], no_labels: [nominated-for-decision]}
  - wait: 37d
  - expect: {labels: [nominated-for-decision], said: [end of the 2.4.0 cycle]}
