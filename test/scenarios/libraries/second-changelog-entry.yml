name: Dismissing one changelog entry does not dismiss the next
config: {preset: semver, teams: {core: [alice]}}
steps:
  - zoe opens pr: {title: Tidy, files: {CHANGELOG.md: "+### Breaking\n+\n+- Reworded an eror"}}
  - alice says: "@bot not breaking"
  - zoe pushes: {CHANGELOG.md: "+### Breaking\n+\n+- Reworded an error"}
  - expect: {check: pass}
  - zoe pushes: {CHANGELOG.md: "+### Breaking\n+\n+- Reworded an error\n+- bake() is async"}
  - expect: {check: blocked}
