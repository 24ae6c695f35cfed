name: Several polls stand beside a proposal, each with its own boxes
config:
  teams: {lang: {members: [alice, bob]}, libs: {members: [carol]}}
steps:
  - zoe opens issue: {title: Naming}
  - alice says: "@bot poll Is frob a good name?"
  - expect: {new_comments: 1, said: ["@bot poll lang, libs QUESTION"]}
  - alice says: "@bot ask T-lang and libs Should @zoe rename it?"
  - expect: {status: [lang and libs teams, rename it], ticked: [alice], unticked: [bob, carol], no_mentions: [zoe], no_labels: [T-lang], new_comments: 1}
  - alice ticks: bob
  - bob says: "@bot fcp merge lang"
  - bob says: "@bot survey Tabs?"
  - alice ticks: alice
  - expect: {status: [Tabs], ticked: [alice, bob], labels: [proposed-final-comment-period], new_comments: 2}
  - alice says: "@bot reviewed"
  - wait: 10d
  - expect: {labels: [finished-final-comment-period]}
