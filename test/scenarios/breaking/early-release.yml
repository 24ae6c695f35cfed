name: A release that comes early ends the cycle, and with it the decision
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  releases: {}
  breaking: {}
steps:
  - alice releases: widgets@3.0.0
  - zoe opens pr: {title: Warn on frob}
  - alice says: "@bot breaking frob"
  - alice does: merge
  - wait: 1d
  - alice releases: widgets@4.0.0
  - alice releases: widgets@3.1.0 # A backport starts no cycle.
  - goto: 2
  - alice says: "@bot nominate\n@bot fcp convert"
  - bob ticks: bob
  - wait: 3w
  - expect: {labels: [final-comment-period], body: [4.0.0], issues: {release-review: 1}}
  - alice releases: widgets@4.1.0
  - expect: {labels: [breaking-convert], said: [Remaining steps]}
  - goto: "review: 4.1.0"
  - expect: {body: [decided to convert]}
