name: A comment's commands run in order, and its outcome is worked out once
labels: [A-docs]
config:
  teams: {lang: {members: [alice]}, libs: {members: [bob, carol]}}
steps:
  - alice opens issue: {title: Add frob, body: "@bot label +T-lang\n@bot fcp merge\n@bot concern naming"}
  - expect: {labels: [proposed-final-comment-period, has-concerns], new_comments: 1}
  - alice says: "@bot resolve naming\n@bot concern speed"
  - expect: {labels: [proposed-final-comment-period], new_comments: 0}
  - alice says: "@bot resolve speed"
  - expect: {labels: [final-comment-period], new_comments: 1}
  - wait: 5d
  - alice says: "@bot hold\n@bot reviewed"
  - expect: {status: ["2027-01-14 09:00 UTC"], new_comments: 0}
  - alice says: "@bot resolve sped\n@bot label +A-docs\n@bot concren docs"
  - expect: {labels: [A-docs], new_comments: 1, said: [sped, did you mean, concern NAME, the rest of your comment worked]}
  - alice says: "@bot fcp cancel\n@bot fcp close libs"
  - expect: {labels: [disposition-close, T-libs], no_labels: [disposition-merge, final-comment-period], ticked: [], unticked: [bob, carol], new_comments: 2}
