name: A pooled count treats all reviewers as one list
config:
  teams: {compiler: {members: [alice, bob, carol]}, docs: {members: [carol, dave]}}
  fcp: {count: pooled}
steps:
  - zoe opens pr: {title: Change the output}
  - alice says: "@bot fcp merge compiler docs"
  - bob ticks: bob
  - expect: {labels: [proposed-final-comment-period], status: ["2 of 4 approved, 3 needed"]}
  - dave says: "@bot abstain"
  - expect: {labels: [final-comment-period], unticked: [carol]}
