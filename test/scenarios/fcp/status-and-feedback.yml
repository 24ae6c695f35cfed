name: Status says what is awaited, feedback included, and notifies none of them
config:
  teams: {lang: {members: [alice, bob, carol]}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge\n@bot concern naming"
  - expect: {new_comments: 1}
  - alice says: "@bot f? @frank, what do you think?"
  - expect: {new_comments: 0, status: [feedback, frank], unticked: [bob, carol]}
  - zoe says: "@bot status"
  - expect: {new_comments: 1, said: [issuecomment-, bob, carol, naming, frank], no_mentions: [alice, bob, carol, frank], ticked: [alice]}
  - bob ticks: bob
  - alice says: "@bot resolve naming"
  - expect: {labels: [final-comment-period], status: [frank]}
