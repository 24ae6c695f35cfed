name: A full FCP replaces a second, and accepts the major change in its place
config:
  teams: {compiler: {members: [alice, bob]}}
  mcp: {}
steps:
  - zoe opens issue: {title: Emit retags, labels: [major-change]}
  - bob says: "@bot second"
  - wait: 5d
  - alice says: "@bot fcp merge"
  - wait: 6d
  - expect: {labels: [proposed-final-comment-period], no_labels: [final-comment-period, major-change-accepted], ticked: [alice], unticked: [bob], new_comments: 3}
  - bob says: "@bot second"
  - expect: {new_comments: 1, unticked: [bob]}
  - bob ticks: bob
  - wait: 10d
  - bob says: "@bot second"
  - expect: {labels: [finished-final-comment-period, major-change-accepted], no_labels: [final-comment-period], said: [decided already]}
