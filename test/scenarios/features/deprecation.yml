name: A deprecation needs a valid since, and is due two releases after it ships
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  releases: {anchor: {version: 2.0.0, date: 2027-01-01}}
  features: {}
  check: {}
steps:
  - zoe opens pr:
      title: Deprecate twiddle
      files: {src/lib.rs: "+#[deprecated(since = \"soon\")]\n pub fn twiddle() {}"}
  - expect: {labels: [relnotes], no_labels: [needs-fcp], check: blocked}
  - zoe pushes: {src/lib.rs: "+#[deprecated(since = \"TBD\")]\n pub fn twiddle() {}"}
  - expect: {check: pass}
  - alice does: merge
  - wait: 122d
  - expect: {issues: {release-review: 0}}
  - wait: 1d
  - goto: "review: 2.3.0"
  - expect: {body: ["#1", "`twiddle`, deprecated in 2.1.0"]}
