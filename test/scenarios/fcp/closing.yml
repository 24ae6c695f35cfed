name: With close on, a finished close or postpone closes the thread, and a merge never does
config:
  teams: {lang: {members: [alice]}}
  fcp: {close: true}
steps:
  - zoe opens issue: {title: Reject, body: No.}
  - alice says: "@bot fcp close"
  - zoe opens pr: {title: Put off}
  - alice says: "@bot postpone"
  - zoe opens pr: {title: Accept}
  - alice says: "@bot pr merge"
  - wait: 10d
  - expect: {open: true, labels: [disposition-merge], said: [up to a maintainer]}
  - goto: Put off
  - expect: {open: false, labels: [postponed, finished-final-comment-period, to-announce], no_labels: [disposition-postpone]}
  - goto: Reject
  - expect: {open: false, labels: [closed], no_labels: [disposition-close], new_comments: 3}
  - alice does: reopen
  - wait: 30d
  - expect: {open: true, new_comments: 0}
  - alice says: "@bot fcp merge"
  - expect: {labels: [final-comment-period], no_labels: [closed, finished-final-comment-period]}
