name: The apache preset takes silence for consent, and three approvals for a vote
config: {preset: apache, teams: {pmc: [alice, bob, carol, dave]}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - wait: 72h
  - expect: {labels: [finished-final-comment-period]}
  - zoe opens pr: {title: Add twiddle}
  - alice says: "@bot fcp merge as vote"
  - bob does: approve
  - expect: {labels: [proposed-final-comment-period]}
  - carol does: approve
  - dave says: "@bot concern leak"
  - wait: 30d
  - expect: {labels: [proposed-final-comment-period]}
  - dave says: "@bot resolve leak"
  - expect: {labels: [finished-final-comment-period]}
