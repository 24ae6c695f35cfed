name: Agreement by all shortens the period only while it lasts
config: {teams: {core: [alice, bob, carol]}, fcp: {unanimous: 2d}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - wait: 1d
  - expect: {labels: [final-comment-period]}
  - carol ticks: carol
  - expect: {new_comments: 1, said: [ends early, 2027-01-07]}
  - wait: 1d
  - carol unticks: carol
  - expect: {new_comments: 1, said: [runs in full, 2027-01-14]}
  - wait: 7d
  - carol ticks: carol
  - expect: {new_comments: 0, labels: [final-comment-period]}
  - wait: 1d
  - expect: {labels: [finished-final-comment-period]}
