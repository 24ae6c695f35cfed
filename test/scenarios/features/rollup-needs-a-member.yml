name: Only a member's rollup label spares a PR
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  features: {}
  check: {}
  breaking: {}
steps:
  - zoe opens pr:
      title: "chore!: rollup"
      labels: [rollup]
      files: {src/lib.rs: "-#[unstable(feature = \"frob\", issue = \"1\")]\n+#[stable(feature = \"frob\", since = \"2.1.0\")]\n pub fn frob() {}"}
  - expect: {labels: [needs-fcp, breaking-change], check: blocked}
  - alice opens pr:
      title: "chore!: rollup"
      labels: [rollup]
      files: {src/lib.rs: "-#[unstable(feature = \"frob\", issue = \"1\")]\n+#[stable(feature = \"frob\", since = \"2.1.0\")]\n pub fn frob() {}"}
  - expect: {no_labels: [needs-fcp, relnotes, breaking-change], check: pass, new_comments: 0}
  - alice unlabels: rollup
  - expect: {labels: [needs-fcp, breaking-change], check: blocked}
