name: The node preset takes two approvals and 48 hours, or less by a profile
config: {preset: node, teams: {collaborators: [alice, bob, carol]}}
steps:
  - zoe opens pr: {title: Add frob}
  - bob does: approve
  - alice says: "@bot fcp merge"
  - expect: {labels: [final-comment-period], said: ["2027-01-06 09:00 UTC"]}
  - carol does: request-changes
  - wait: 7d
  - expect: {labels: [proposed-final-comment-period], mentions: [carol]}
  - carol does: approve
  - expect: {labels: [finished-final-comment-period]}
  - zoe opens pr: {title: Fix a typo}
  - alice says: "@bot fcp merge as fast-track"
  - expect: {labels: [proposed-final-comment-period]}
  - bob does: approve
  - expect: {labels: [finished-final-comment-period]}
  - zoe opens pr: {title: Add twiddle}
  - alice says: "@bot fcp merge as one-approval"
  - wait: 6d
  - expect: {labels: [final-comment-period]}
  - wait: 1d
  - expect: {labels: [finished-final-comment-period]}
