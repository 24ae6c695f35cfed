name: A finished FCP with no stabilizing PR is pointed out once
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  features: {}
steps:
  - zoe opens issue: {title: Tracking issue for frob, labels: [C-tracking-issue]}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - zoe opens pr:
      title: Stabilize frob
      files: {src/lib.rs: "-#[unstable(feature = \"frob\", issue = \"1\")]\n+#[stable(feature = \"frob\", since = \"2.1.0\")]\n pub fn frob() {}"}
  - zoe opens issue: {title: Tracking issue for twiddle, labels: [C-tracking-issue], assignees: [yuri]}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - wait: 23d
  - expect: {new_comments: 3}
  - wait: 1d
  - expect: {new_comments: 1, mentions: [yuri], said: [no stabilizing pull request]}
  - wait: 30w
  - expect: {new_comments: 0}
  - goto: 1
  - expect: {new_comments: 3}
  - alice says: "@bot snooze 1w"
  - goto: 2
  - zoe does: close
  - goto: 1
  - expect: {new_comments: 0}
  - wait: 1w
  - expect: {new_comments: 1, said: [no stabilizing pull request]}
