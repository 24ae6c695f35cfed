name: Only the current cycle gets a review, once, and only with something to list
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  releases: {anchor: {version: 2.0.0, date: 2027-01-01}}
steps:
  - wait: 39d
  - zoe opens pr: {title: Warn on frob}
  - alice says: "@bot breaking frob"
  - alice does: merge
  - wait: 41d
  - expect: {issues: {release-review: 0}}
  - fail: {on: issue, status: 502, applied: true}
  - wait: 1d
  - restart: true
  - goto: "review: 2.2.0"
  - expect: {open: true, issues: {release-review: 1}}
  - offline: [wait: 19w]
  - expect: {open: false, issues: {release-review: 2}}
  - goto: "review: 2.5.0"
  - expect: {open: true, body: ["#2"]}
