name: On Rust's train, the cutoff decides which release ships a change
start: 2025-01-15T12:00:00Z
config:
  preset: rust
  teams: {compiler: {members: [alice, bob, carol]}}
  breaking: {}
steps:
  - zoe opens pr: {title: "feat!: early"}
  - alice does: merge
  - goto: 2
  - expect: {body: [1.86.0, "2025-04-03"]}
  - wait: 708h # 2025-02-14 00:00, the very cutoff
  - zoe opens pr: {title: "feat!: late"}
  - alice does: merge
  - goto: 4
  - expect: {body: [1.87.0, "2025-05-15"]}
  - wait: 6d
  - goto: "Release-cycle review: 1.85.0"
  - expect: {body: [not yet ripe (2), "#2 early · waits for 1.86.0", "#4 late · waits for 1.87.0"]}
