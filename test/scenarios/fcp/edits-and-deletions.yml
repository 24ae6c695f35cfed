name: Edits run what their author adds, once, and deleting undoes nothing
config:
  teams: {lang: {members: [alice, bob, carol, dave, erin]}}
steps:
  - alice opens pr: {title: Add frob, body: Nearly ready.}
  - bob edits: {from: Nearly ready., to: "Ready.\n@bot fcp close"}
  - alice edits: {from: Ready., to: Ready now.}
  - expect: {writes_at_most: 0}
  - alice edits: {from: fcp close, to: fcp merge}
  - expect: {labels: [disposition-merge], new_comments: 1}
  - bob says: "@bot reviewed\nFine by me."
  - bob unticks: bob
  - bob edits: {from: Fine by me., to: "@bot concern speed"}
  - expect: {labels: [has-concerns], ticked: [alice]}
  - bob deletes: concern speed
  - carol says: "@bot reviewed"
  - carol deletes: "@bot reviewed"
  - expect: {labels: [has-concerns], ticked: [alice, carol], new_comments: 0}
  - alice deletes: "- [x] @alice"
  - expect: {new_comments: 1, ticked: [alice, carol], status: [speed]}
  - dave ticks: dave
  - bob says: "@bot resolve speed"
  - expect: {labels: [final-comment-period], ticked: [alice, carol, dave], new_comments: 1}
