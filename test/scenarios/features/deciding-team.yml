name: Only an FCP of one of features.teams stabilizes, and a recorded one counts
config:
  teams: {lang: {members: [alice, bob], leads: [alice]}, docs: {members: [dave]}}
  features: {teams: [T-lang]}
  check: {}
steps:
  - zoe opens issue: {title: Tracking issue for frob, labels: [C-tracking-issue]}
  - dave says: "@bot fcp merge docs"
  - zoe opens pr:
      title: Stabilize frob
      files: {src/lib.rs: "-#[unstable(feature = \"frob\", issue = \"1\")]\n+#[stable(feature = \"frob\", since = \"2.1.0\")]\n pub fn frob() {}"}
  - dave says: "@bot fcp merge docs"
  - wait: 10d
  - expect: {labels: [finished-final-comment-period, needs-fcp], check: blocked}
  - goto: 1
  - alice says: "@bot fcp record merge https://example.com/fcp lang"
  - goto: 2
  - expect: {no_labels: [needs-fcp], check: pass}
