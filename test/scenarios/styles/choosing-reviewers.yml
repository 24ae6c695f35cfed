name: Who may choose a reviewer, and claim a thread
config:
  teams: {libs: [alice, bob], docs: [dave]}
  assign: {owners: {"*": libs, docs/: docs}}
steps:
  - zoe opens pr: {title: Guide, draft: true, files: {docs/a.md: "+a"}}
  - expect: {assignees: []}
  - zoe does: ready
  - expect: {assignees: [dave]}
  - yan says: r? libs
  - expect: {assignees: [dave], said: Only the author and team members}
  - zoe says: r? libs
  - expect: {assignees: [alice]}
  - zoe opens pr: {title: Code, body: "r? @dave", files: {a.rs: "+a"}}
  - expect: {assignees: [dave]}
  - dave opens pr: {title: Own guide, files: {docs/b.md: "+b"}}
  - expect: {assignees: [bob]}
  - zoe opens issue: {title: A bug}
  - yan says: "@bot claim"
  - zoe says: "@bot claim"
  - expect: {assignees: [yan], said: This is assigned to}
  - yan says: "@bot unclaim"
  - expect: {assignees: []}
