name: Named teams decide, else the labelled one, else the bot asks
github_teams: {libs-reviewers: [bob, carol]}
config:
  teams:
    lang: {members: [alice, bob]}
    libs: {github: acme/libs-reviewers, label: team/libs}
    docs: {members: [dave]}
steps:
  - zoe opens issue: {title: No label}
  - alice says: "@bot fcp close"
  - expect: {new_comments: 1, said: [lang, libs, docs, "@bot fcp close lang"], no_labels: [disposition-close]}
  - alice says: "@bot fcp close @acme/lang @acme/libs-reviewers T-lang. Nobody needs it."
  - expect: {labels: [T-lang, team/libs], ticked: [alice], unticked: [bob, carol], mentions: [bob, carol], no_mentions: [dave]}
  - dave says: "@bot reviewed"
  - expect: {new_comments: 1, said: [lang or libs], ticked: [alice]}
  - zoe opens issue: {title: One label, labels: [team/libs]}
  - alice says: "@bot fcp merge"
  - expect: {ticked: [], unticked: [bob, carol], no_labels: [T-lang]}
  - alice says: "@bot fcp cancel"
  - expect: {no_labels: [proposed-final-comment-period]}
