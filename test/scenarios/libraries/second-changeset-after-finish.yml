name: A second major changeset needs a new FCP
config: {preset: semver, teams: {core: [alice]}}
steps:
  - zoe opens pr: {title: Tidy, files: {.changeset/a.md: "+---\n+\"a\": major\n+---\n+Drop x"}}
  - alice says: "@bot fcp merge"
  - wait: 3d
  - expect: {check: pass}
  - zoe pushes: {.changeset/a.md: "+---\n+\"a\": major\n+---\n+Drop x", .changeset/b.md: "+---\n+\"b\": major\n+---\n+Drop y"}
  - expect: {check: blocked}
