name: A lead records an FCP that finished before the bot came
config:
  teams: {lang: {members: [alice, bob], leads: [alice]}}
steps:
  - zoe opens issue: {title: Stabilize frob, labels: [needs-fcp]}
  - bob says: "@bot fcp record merge https://example.org/minutes"
  - alice says: "@bot fcp record merge"
  - expect: {new_comments: 2, said: [lead, LINK], no_labels: [finished-final-comment-period]}
  - alice says: "@bot fcp record merge https://example.org/minutes"
  - expect: {labels: [finished-final-comment-period, disposition-merge], no_labels: [needs-fcp, to-announce], new_comments: 1, said: [recorded by, alice, "https://example.org/minutes"], no_mentions: [bob, zoe]}
