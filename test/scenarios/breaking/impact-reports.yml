name: The newest impact report counts, from a member or a listed bot
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  breaking: {impact_bots: [Ecosystem-CI], negligible_below: 3}
  check: {}
steps:
  - zoe opens pr: {title: Close the hole}
  - ecosystem-ci says: "12 regressed and 1 fixed (900 total)"
  - alice says: "@bot breaking hole as error"
  - goto: 2
  - expect: {body: [12 regressed, spurious results unknown, ecosystem-ci, for commit]}
  - goto: 1
  - craterbot says: "0 regressed and 0 fixed (900 total)"
  - ecosystem-ci says: "> 0 regressed and 0 fixed (900 total)"
  - zoe says: "@bot impact 0"
  - expect: {check: blocked}
  - ecosystem-ci says: "2 regressed and 0 fixed (900 total)\n41 spurious results on the retry list"
  - expect: {check: pass}
  - goto: 2
  - expect: {body: [2 regressed, 41 spurious]}
  - bob says: "@bot impact 3"
  - expect: {body: [3 projects, bob]}
  - goto: 1
  - expect: {check: blocked}
  - alice says: "@bot breaking as warning"
  - expect: {check: pass}
