name: A quorum that cannot be reached says what to do
config:
  teams: {lang: {members: [alice, bob, carol], quorum: 3}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - carol says: "@bot abstain"
  - expect: {labels: [proposed-final-comment-period], status: [too few are left]}
  - carol says: "@bot reviewed"
  - expect: {labels: [final-comment-period]}
