name: An FCP on a PR covers only the findings it had when it finished
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  features: {}
  check: {}
steps:
  - zoe opens pr:
      title: Add frob
      files: {src/a.rs: "+#[stable(feature = \"frob\", since = \"1.89\")]\n+pub fn frob() {}"}
  - expect: {labels: [needs-fcp, relnotes], check: blocked}
  - alice says: "@bot fcp merge"
  - expect: {no_labels: [needs-fcp]}
  - alice says: "@bot fcp cancel"
  - expect: {labels: [needs-fcp]}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - wait: 10d
  - zoe pushes: {src/b.rs: "+#[stable(feature = \"frob\", since = \"1.90\")]\n+pub fn frob() {}"}
  - expect: {no_labels: [needs-fcp], check: pass}
  - zoe pushes:
      src/b.rs: "+#[stable(feature = \"frob\", since = \"1.90\")]\n+pub fn frob() {}"
      src/c.rs: "+#[stable(feature = \"extra\", since = \"1.90\")]\n+pub fn extra() {}"
  - expect: {labels: [needs-fcp], check: blocked}
  - zoe pushes: {README.md: "+Nothing stable"}
  - expect: {no_labels: [needs-fcp, relnotes], check: pass}
