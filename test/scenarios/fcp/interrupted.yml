name: Closing starts a running period over, and merging ends it, both silently
config:
  teams: {lang: {members: [alice, bob, carol]}}
  fcp: {clock: pause}
steps:
  - zoe opens pr: {title: Add frob, files: {a.rs: +a}}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - wait: 9d
  - zoe pushes: {a.rs: +b}
  - expect: {labels: [final-comment-period], status: [/compare/], new_comments: 2}
  - zoe does: close
  - wait: 5d
  - expect: {no_labels: [final-comment-period, finished-final-comment-period, disposition-merge], new_comments: 0}
  - zoe does: reopen
  - expect: {labels: [final-comment-period, disposition-merge], ticked: [alice, bob], new_comments: 1, said: ["2027-01-28 09:00 UTC"]}
  - wait: 9d
  - alice does: merge
  - wait: 30d
  - carol ticks: carol
  - expect: {no_labels: [final-comment-period, finished-final-comment-period, to-announce], status: [merged first], unticked: [carol], new_comments: 0}
