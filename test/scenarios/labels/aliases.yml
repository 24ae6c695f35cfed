name: Aliases expand in place, the later change wins, and nothing is half applied
labels: [A-docs, A-security, P-high]
config:
  teams: {lang: {members: [alice]}}
  labels:
    anyone: ["A-*", "!A-security", "S-*", needs-triage]
    aliases:
      ready: [+S-waiting-on-review, -S-waiting-on-author]
      urgent: [+A-docs, +P-high]
steps:
  - zoe opens pr: {title: Add frob, labels: [S-waiting-on-author], body: "Small fix. @bot label needs-triage"}
  - zoe says: "@bot labels to ready; that should do"
  - expect: {labels: [S-waiting-on-review, needs-triage], no_labels: [S-waiting-on-author], new_comments: 0}
  - zoe says: "/label +S-waiting-on-author READY -S-waiting-on-review"
  - expect: {no_labels: [S-waiting-on-review, S-waiting-on-author]}
  - zoe says: "@bot label urgent"
  - yan says: "@bot label +A-docs +a-SECURITY"
  - expect: {no_labels: [A-docs, A-security, P-high], new_comments: 2, said: [P-high, A-security]}
  - alice says: "@bot label -needs-triage +A-dcos"
  - expect: {labels: [needs-triage], no_labels: [A-dcos], said: ["Did you mean `A-docs`"]}
