name: Merging a PR after its FCP opens one tracking issue, unless the feature has one
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  fcp: {tracking: {}}
  features: {}
steps:
  - zoe opens issue: {title: Tracking issue for frob, labels: [C-tracking-issue]}
  - zoe opens pr:
      title: Add frob
      files: {src/lib.rs: "+#[unstable(feature = \"frob\", issue = \"1\")]\n+pub fn frob() {}"}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - zoe opens pr: {title: Merged too soon}
  - alice says: "@bot fcp merge"
  - alice does: merge
  - zoe opens pr: {title: "RFC: Named arguments"}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - wait: 10d
  - goto: 2
  - alice does: merge
  - expect: {issues: {C-tracking-issue: 1}}
  - goto: 4
  - alice does: merge
  - redeliver: all
  - alice says: "@bot track"
  - expect: {said: ["#5"], issues: {C-tracking-issue: 2}}
  - goto: "Tracking issue for RFC: Named arguments"
  - expect: {labels: [F-named-arguments], body: ["#4"]}
  - wait: 12w
  - expect: {new_comments: 1, mentions: [zoe]}
