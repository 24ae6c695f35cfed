name: Adding the label declares a change, whose issue closes and reopens with the PR
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  breaking: {}
  check: {}
steps:
  - zoe opens pr:
      title: Reject stray bounds
      body: "Bounds on aliases are refused.\n\n## Why\nThey were never checked.\n\n## How to fix\nDelete the bound.\n\n## Checklist\n- [ ] Tests"
  - alice labels: breaking-change
  - expect: {new_comments: 1, check: blocked, issues: {C-future-incompatibility: 1}}
  - alice says: "@bot impact 300"
  - expect: {new_comments: 0, check: pass}
  - zoe does: close
  - goto: "breaking change: Reject stray bounds"
  - expect: {open: false, body: [aliases are refused, never checked, Delete the bound, "300"]}
  - goto: 1
  - zoe does: reopen
  - goto: 2
  - expect: {open: true, issues: {C-future-incompatibility: 1}}
