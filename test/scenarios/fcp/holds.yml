name: A hold lasts until its owner lifts it, approves or abstains
config:
  teams: {lang: {members: [alice, bob, carol, dave, erin]}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - together: [bob ticks: bob, carol ticks: carol, dave ticks: dave]
  - expect: {new_comments: 2}
  - dave says: "@bot hold until I have read it"
  - expect: {labels: [proposed-final-comment-period], no_labels: [has-concerns], unticked: [dave, erin], status: [hold], new_comments: 1, said: [dave]}
  - dave says: "@bot unreviewed"
  - alice says: "@bot unhold"
  - wait: 30d
  - expect: {labels: [proposed-final-comment-period], new_comments: 1, said: [no hold]}
  - dave says: "@bot unhold"
  - expect: {labels: [final-comment-period], unticked: [dave, erin], said: ["2027-02-13 09:00 UTC"]}
  - dave says: "@bot hold"
  - erin says: "@bot hold"
  - dave ticks: dave
  - expect: {labels: [proposed-final-comment-period], new_comments: 1}
  - erin says: "@bot abstain"
  - expect: {labels: [final-comment-period], unticked: []}
