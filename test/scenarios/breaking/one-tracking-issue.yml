name: A change gets one tracking issue, however it is declared and whatever fails
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  breaking: {team: compiler}
steps:
  - zoe opens pr: {title: "feat!: drop frob"}
  - zoe says: "@bot breaking"
  - expect: {issues: {C-tracking-issue: 0}}
  - fail: {on: issue, status: 500}
  - fail: {on: issue, status: 502, applied: true}
  - together:
      - alice says: "@bot breaking"
      - bob says: "@bot breaking"
      - alice says: "@bot impact 7 https://example.com/report"
  - restart: true
  - alice does: merge
  - wait: 1h
  - redeliver: all
  - goto: "Tracking issue for breaking change: drop frob"
  - expect:
      labels: [C-tracking-issue, C-future-incompatibility, B-unstable, T-compiler]
      body: [7 projects, alice, "https://example.com/report", Merged]
      issues: {C-tracking-issue: 1}
