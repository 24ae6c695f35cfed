name: Phase labels follow the proposal under their configured names, whatever people do to them
config:
  teams: {lang: {members: [alice, bob]}}
  fcp:
    labels:
      proposed: {name: voting, add: [S-waiting-on-team]}
      running: {name: last-call, remove: [S-waiting-on-team]}
steps:
  - zoe opens pr: {title: Add frob, labels: [last-call]}
  - wait: 11d
  - expect: {writes_at_most: 0}
  - alice says: "@bot fcp merge"
  - alice labels: finished-final-comment-period
  - alice unlabels: voting
  - expect: {labels: [voting, S-waiting-on-team], no_labels: [last-call, finished-final-comment-period, proposed-final-comment-period], new_comments: 1}
  - alice says: "@bot label +last-call"
  - alice says: "@bot label -disposition-merge"
  - expect: {labels: [disposition-merge], no_labels: [last-call], new_comments: 2}
  - bob ticks: bob
  - expect: {labels: [last-call], no_labels: [voting, S-waiting-on-team]}
