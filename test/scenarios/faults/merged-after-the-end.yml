name: A merge after the announced end is not early, though the bot was down
config:
  teams: {lang: {members: [alice, bob, carol]}}
  fcp: {tracking: {}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - zoe opens pr: {title: Add twiddle}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - offline:
      - wait: 9d
      - alice does: merge
      - wait: 2d
      - goto: 1
      - alice does: merge
      - wait: 4d
  - expect: {labels: [finished-final-comment-period], issues: {C-tracking-issue: 1}}
  - goto: 2
  - expect: {no_labels: [finished-final-comment-period, final-comment-period]}
