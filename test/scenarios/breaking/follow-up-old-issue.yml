name: A decision on an issue from before the bot is carried out without a procedure
config: {teams: {core: [alice]}, breaking: {}, check: {}}
steps:
  - zoe opens issue: {title: Tracking issue for frob lint, labels: [C-tracking-issue, C-future-incompatibility]}
  - alice says: "@bot fcp convert"
  - wait: 10d
  - expect: {labels: [breaking-convert]}
  - zoe opens pr: {title: "feat!: make frob an error", body: "Closes #1"}
  - expect: {check: pass, no_labels: [breaking-change]}
