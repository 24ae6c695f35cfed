name: A proposal keeps its roster until a refresh, and its settings for good
config:
  teams: {lang: {members: [alice, bob, carol], away: [carol], advisors: [frank]}}
  fcp: {length: 3d}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - expect: {unticked: [bob], no_mentions: [carol, frank]}
  - carol says: "@bot reviewed"
  - frank says: "@bot reviewed"
  - expect: {new_comments: 2, said: [away], ticked: [alice]}
  - carol says: "@bot concern naming"
  - frank says: "@bot concern speed"
  - config:
      teams: {lang: {members: [alice, carol, dave], quorum: all}}
      fcp: {length: 30d, quorum: all}
  - dave says: "@bot reviewed"
  - expect: {unticked: [bob], new_comments: 1, said: [refresh]}
  - dave says: "@bot refresh\n@bot reviewed"
  - expect: {ticked: [alice, dave], unticked: [carol], status: [naming, speed], new_comments: 0}
  - carol says: "@bot resolve naming"
  - frank says: "@bot resolve speed"
  - expect: {labels: [final-comment-period], said: ["2027-01-07 09:00 UTC"]}
