name: Each signal flags a PR, and text that only resembles one does not
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  breaking: {}
steps:
  - zoe opens pr: {title: Tidy up, body: "Drops a shim.\r\n\r\nBREAKING CHANGE: `frob` is gone"}
  - expect: {labels: [breaking-change], new_comments: 1, said: [footer, not breaking, impact N]}
  - zoe opens pr:
      title: Lint stray bounds
      files: {src/lints.rs: "+declare_lint! {\n+    pub STRAY_BOUNDS,\n+    Warn,\n+    \"stray bounds\",\n+    @future_incompatible = FutureIncompatibleInfo {};\n+}"}
  - expect: {labels: [breaking-change], said: [stray_bounds]}
  - zoe opens pr:
      title: "Document feat!: titles"
      body: "> BREAKING CHANGE: quoted\n\n```\nBREAKING CHANGE: code\n```\n<!--\nBREAKING CHANGE: hint\n-->\nThis is no BREAKING CHANGE: really."
      files:
        .changeset/calm-owls.md: "+---\n+\"widgets\": minor\n+---\n+widgets: major"
        docs/notes.md: "+---\n+\"widgets\": major\n+---"
  - expect: {no_labels: [breaking-change], new_comments: 0}
  - config: {teams: {compiler: {members: [alice, bob, carol]}}}
  - zoe opens pr: {title: "feat!: drop frob"}
  - expect: {no_labels: [breaking-change], new_comments: 0}
