name: A dismissal by a member holds until a different signal appears
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  breaking: {}
  check: {}
steps:
  - zoe opens pr: {title: "feat!: rename options"}
  - zoe says: "@bot not breaking"
  - expect: {labels: [breaking-change], check: blocked, new_comments: 2}
  - alice says: "@bot not breaking"
  - restart: true
  - zoe pushes: {README.md: "+More"}
  - expect: {no_labels: [breaking-change], check: pass, new_comments: 0}
  - zoe pushes: {.changeset/calm-owls.md: "+---\n+'@acme/widgets': major\n+---"}
  - expect: {labels: [breaking-change], check: blocked, new_comments: 0}
  - alice says: "@bot not breaking"
  - alice does: merge
  - expect: {issues: {C-future-incompatibility: 0}}
