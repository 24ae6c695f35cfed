name: No reminder goes to a blocked feature, a breaking change, or one whose FCP is on its PR
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  fcp: {remind: false}
  features: {}
steps:
  - zoe opens issue: {title: Tracking issue for frob, labels: [C-tracking-issue]}
  - zoe opens pr:
      title: Stabilize frob
      files: {src/lib.rs: "-#[unstable(feature = \"frob\", issue = \"1\")]\n+#[stable(feature = \"frob\", since = \"2.1.0\")]\n pub fn frob() {}"}
  - alice says: "@bot fcp merge"
  - zoe opens issue: {title: Tracking issue for twiddle, labels: [C-tracking-issue, S-blocked]}
  - zoe opens pr: {title: Warn on bounds}
  - alice says: "@bot breaking bounds"
  - wait: 13w
  - goto: 5
  - expect: {new_comments: 0}
  - goto: 3
  - expect: {new_comments: 0}
  - alice unlabels: S-blocked
  - expect: {new_comments: 1}
  - goto: 1
  - expect: {new_comments: 0}
  - goto: 2
  - alice says: "@bot fcp cancel"
  - goto: 1
  - expect: {new_comments: 1}
