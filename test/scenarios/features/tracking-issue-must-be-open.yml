name: The check follows the issue that an unstable item names
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  features: {}
  check: {}
steps:
  - zoe opens issue: {title: About frob}
  - zoe opens pr:
      title: Add frob
      files: {src/lib.rs: "+#[unstable(feature = \"frob\", issue = \"1\")]\n+pub fn frob() {}"}
  - expect: {check: blocked, no_labels: [needs-fcp, relnotes]}
  - goto: 1
  - alice labels: C-tracking-issue
  - goto: 2
  - expect: {check: pass}
  - goto: 1
  - offline: [alice does: close]
  - goto: 2
  - expect: {check: blocked}
  - zoe pushes: {src/lib.rs: "+#[unstable(feature = \"frob\", issue = \"none\")]\n+pub fn frob() {}"}
  - expect: {check: pass, new_comments: 0}
