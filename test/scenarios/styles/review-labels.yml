name: Labels follow the reviews of members, also after downtime, and give way to a later change
config:
  teams: {core: [alice, bob]}
  labels: {on: {changes_requested: [+S-author, -S-review], approved: [-S-author, +S-merge]}}
steps:
  - zoe opens pr: {title: Add frob, labels: [S-review]}
  - yan does: request-changes
  - expect: {labels: [S-review], no_labels: [S-author]}
  - offline:
      - alice does: request-changes
      - wait: 5d
  - expect: {labels: [S-author], no_labels: [S-review]}
  - bob does: approve
  - alice unlabels: S-merge
  - zoe pushes: {a.txt: "+a"}
  - expect: {no_labels: [S-author, S-merge]}
