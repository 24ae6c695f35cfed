name: A decision to close the change's tracking issue blocks its pull request until a new FCP
config: {preset: semver, teams: {core: [alice]}}
steps:
  - zoe opens pr: {title: Drop frob}
  - alice says: "@bot breaking\n@bot fcp merge"
  - wait: 3d
  - goto: 2
  - alice says: "@bot fcp close"
  - wait: 3d
  - goto: 1
  - expect: {check: blocked, check_says: its tracking issue}
  - alice says: "@bot fcp merge"
  - wait: 3d
  - expect: {check: pass}
