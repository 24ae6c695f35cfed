name: Status labels follow the draft state, and never contradict the opener
config:
  labels:
    auto:
      S-waiting-on-review: {on: [new_pr]}
      S-waiting-on-author: {on: [new_draft]}
      needs-triage: {on: [new_pr, new_issue]}
      merged: {on: [pr_merged]}
steps:
  - zoe opens pr: {title: Not yet, labels: [S-waiting-on-author]}
  - expect: {labels: [S-waiting-on-author, needs-triage], no_labels: [S-waiting-on-review]}
  - zoe opens pr: {title: Add frob}
  - zoe does: draft
  - expect: {labels: [S-waiting-on-author], no_labels: [S-waiting-on-review]}
  - zoe does: close
  - expect: {no_labels: [S-waiting-on-author, merged]}
  - zoe does: reopen
  - expect: {labels: [S-waiting-on-author]}
  - zoe does: ready
  - expect: {labels: [S-waiting-on-review], no_labels: [S-waiting-on-author]}
  - alice does: merge
  - expect: {labels: [merged], no_labels: [S-waiting-on-review], new_comments: 0}
