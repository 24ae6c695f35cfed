name: The review lists stalled proposals, last cycle's decisions and baked features, and stays current
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  releases: {anchor: {version: 2.0.0, date: 2027-01-01}}
  features: {bake: 2w}
steps:
  - zoe opens issue: {title: Adopt a mascot}
  - alice says: "@bot fcp merge"
  - zoe opens issue: {title: Drop the logo}
  - alice says: "@bot fcp close"
  - bob ticks: bob
  - zoe opens issue: {title: Tracking issue for frob, labels: [C-tracking-issue], body: "- [x] Build\n- [ ] Document"}
  - wait: 39d
  - goto: "review: 2.1.0"
  - expect: {body: ["#1 Adopt a mascot · proposal to merge", "#2 Drop the logo · decided to close", "#3 frob · 1 of 2 done"]}
  - goto: 1
  - alice says: "@bot fcp cancel"
  - goto: 3
  - alice labels: S-blocked
  - goto: 4
  - expect: {body: [1 item to look at], new_comments: 0}
