name: Baking starts at the first merged PR, and ends in at most three reminders
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  features: {}
steps:
  - zoe opens issue: {title: Tracking issue for frob, labels: [C-tracking-issue]}
  - wait: 4w
  - yuri opens pr:
      title: Add frob
      files: {src/lib.rs: "+#[unstable(feature = \"frob\", issue = \"1\")]\n+pub fn frob() {}"}
  - alice does: merge
  - wait: 4w
  - yuri opens pr: {title: More frob, body: "Part of #1"}
  - alice does: merge
  - goto: 1
  - zoe says: "@bot snooze 20w"
  - wait: 55d
  - expect: {new_comments: 1, said: [assignees]}
  - wait: 1d
  - expect: {new_comments: 1, mentions: [zoe], no_mentions: [yuri], said: [12 weeks, stabilization report]}
  - offline: [wait: 40w]
  - expect: {new_comments: 1}
  - wait: 60w
  - expect: {new_comments: 1, said: [last reminder]}
