name: Adding a team keeps the ticks, and stops a period that it has not approved
config:
  teams:
    lang: {members: [alice, bob]}
    libs: {members: [bob, carol, dave]}
    docs: {members: [erin]}
steps:
  - zoe opens pr: {title: Add frob}
  - erin says: "@bot fcp merge lang"
  - alice ticks: alice
  - bob ticks: bob
  - expect: {labels: [final-comment-period], new_comments: 2}
  - carol says: "@bot fcp add libs"
  - alice says: "@bot fcp add lang"
  - expect: {labels: [final-comment-period], no_labels: [T-libs], new_comments: 2}
  - wait: 4d
  - alice says: /add lang, libs, docs
  - expect: {labels: [proposed-final-comment-period, T-libs, T-docs], ticked: [alice, bob, erin], unticked: [carol, dave], status: ["1 of 3 approved, 2 needed"], new_comments: 1}
  - dave ticks: dave
  - expect: {labels: [final-comment-period], said: ["2027-01-18 09:00 UTC"]}
