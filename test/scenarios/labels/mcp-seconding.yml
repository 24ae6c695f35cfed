name: Only the team seconds, and nothing but a concern moves the clock
config:
  teams:
    compiler: {members: [alice, bob, carol], quorum: all, away: [bob]}
    docs: {members: [dave]}
  mcp: {team: compiler, length: 5d}
steps:
  - zoe opens issue: {title: Emit retags}
  - bob says: "@bot second"
  - expect: {new_comments: 1, said: [major-change]}
  - alice labels: major-change
  - alice unlabels: major-change
  - alice labels: major-change
  - expect: {labels: [to-announce], new_comments: 1, said: [5 days]}
  - dave says: "@bot second\n@bot status"
  - expect: {no_labels: [final-comment-period], new_comments: 1, said: [compiler, waiting for a team member]}
  - dave says: "@bot concern docs"
  - bob says: "@bot seconded"
  - wait: 2w
  - expect: {labels: [has-concerns], no_labels: [final-comment-period], new_comments: 0}
  - dave says: "@bot resolve docs"
  - expect: {labels: [final-comment-period], new_comments: 1, said: ["2027-01-23 09:00 UTC"]}
  - wait: 4d
  - carol says: "@bot second\n@bot refresh"
  - wait: 1d
  - expect: {labels: [major-change-accepted], no_labels: [finished-final-comment-period], open: true, issues: {C-tracking-issue: 0}, new_comments: 1, mentions: [zoe]}
  - alice says: "@bot second"
  - expect: {no_labels: [final-comment-period], new_comments: 1}
