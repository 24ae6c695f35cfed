name: Matrix's clock keeps its first deadline, and any reviewer may resolve
config:
  preset: matrix
  teams: {core: {members: [alice, bob]}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - wait: 1d
  - bob says: "@bot concern naming"
  - wait: 1d
  - expect: {labels: [proposed-final-comment-period], status: ["2027-01-09 09:00 UTC"]}
  - alice says: "@bot resolve naming"
  - expect: {labels: [final-comment-period], new_comments: 1, said: ["2027-01-09 09:00 UTC"]}
  - bob says: "@bot concern speed"
  - wait: 9d
  - expect: {labels: [proposed-final-comment-period], new_comments: 1}
  - bob says: "@bot resolve speed"
  - expect: {labels: [finished-final-comment-period], no_labels: [final-comment-period, has-concerns], new_comments: 1, mentions: [zoe]}
