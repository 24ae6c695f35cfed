name: A cycle that began before the config gets a review only on request
config:
  teams: {compiler: {members: [alice, bob, carol]}}
steps:
  - zoe opens pr: {title: Warn on frob}
  - alice says: "@bot breaking frob"
  - alice does: merge
  - alice says: "@bot cycle review"
  - expect: {said: [releases.anchor]}
  - config: {teams: {compiler: {members: [alice, bob, carol]}}, releases: {anchor: {version: 2.0.0, date: 2027-01-01}}}
  - wait: 1d
  - zoe says: "@bot cycle review"
  - expect: {issues: {release-review: 0}}
  - alice says: "@bot cycle review"
  - goto: "review: 2.0.0"
  - expect: {body: [not yet ripe (1), "2027-02-12"]}
  - alice does: close
  - bob says: "@bot cycle review"
  - expect: {open: true, issues: {release-review: 1}}
  - config: {teams: {compiler: {members: [alice, bob, carol]}}, releases: {anchor: {version: 2.0.0, date: 2027-01-01}, every: 4w}}
  - expect: {body: ["end on **2027-01-29", "waits for 2.1.0 (2027-01-29)"]}
