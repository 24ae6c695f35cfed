name: A change held for a milestone never ripens, and may be nominated at any time
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  releases: {anchor: {version: 2.0.0, date: 2027-01-01}}
  breaking: {auto_nominate: true}
steps:
  - zoe opens pr: {title: Reserve gen}
  - alice says: "@bot breaking gen_keyword for edition 2027"
  - alice does: merge
  - wait: 13w
  - goto: "review: 2.2.0"
  - expect: {body: [held for a milestone (1), edition 2027, "#2"]}
  - goto: 2
  - expect: {no_labels: [nominated-for-decision], new_comments: 0, body: [edition 2027]}
  - zoe opens pr: {title: Reserve try}
  - alice says: "@bot breaking try_keyword for edition 2027"
  - goto: try_keyword
  - alice says: "@bot nominate"
  - expect: {labels: [nominated-for-decision]}
