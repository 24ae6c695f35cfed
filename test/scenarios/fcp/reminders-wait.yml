name: Reminders wait while something blocks, and spare teams that have quorum
config:
  teams:
    lang: {members: [alice, bob, carol]}
    libs: {members: [dave, erin, frank, grace], away: [grace]}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge lang libs\n@bot concern naming"
  - bob ticks: bob
  - frank says: "@bot abstain"
  - wait: 3w
  - alice says: "@bot resolve naming"
  - wait: 167h
  - expect: {new_comments: 1}
  - wait: 1h
  - expect: {new_comments: 1, mentions: [dave, erin], no_mentions: [alice, bob, carol, frank, grace, zoe]}
  - dave ticks: dave
  - wait: 7d
  - expect: {new_comments: 1, mentions: [erin], no_mentions: [dave]}
  - zoe does: close
  - wait: 3w
  - expect: {new_comments: 0}
