name: A close and reopening whose webhooks have expired still restart the period
config:
  teams: {lang: {members: [alice, bob, carol]}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - offline:
      - zoe does: close
      - wait: 5d
      - zoe does: reopen
      - wait: 6d
  - wait: 9d
  - expect: {labels: [final-comment-period]}
  - wait: 1d
  - expect: {labels: [finished-final-comment-period]}
