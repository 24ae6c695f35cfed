name: Each team's own rule must hold, with at least one approval
config:
  teams:
    large: {members: [a1, a2, a3, a4, a5, a6, a7]}
    share: {members: [a1, a2, a3, a4], quorum: 75%}
    alone: {members: [b1], quorum: all}
steps:
  - zoe opens issue: {title: Four of seven leave three outstanding}
  - a1 says: "@bot fcp merge large"
  - together: [a2 ticks: a2, a3 ticks: a3, a4 ticks: a4]
  - expect: {labels: [proposed-final-comment-period], status: ["4 of 7 approved, 5 needed"]}
  - a5 says: "@bot abstain"
  - expect: {labels: [final-comment-period], unticked: [a6, a7]}
  - zoe opens issue: {title: Exactly the percentage}
  - a1 says: "@bot fcp merge share alone"
  - b1 says: "@bot abstain"
  - together: [a2 ticks: a2, a3 ticks: a3]
  - expect: {labels: [proposed-final-comment-period], unticked: [a4]}
  - b1 says: "@bot reviewed"
  - expect: {labels: [final-comment-period], ticked: [a1, a2, a3, b1]}
