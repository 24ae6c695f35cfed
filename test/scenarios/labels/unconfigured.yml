name: Without their sections, a major change and a new pull request cost nothing
writers: [alice]
steps:
  - zoe opens pr: {title: Add frob, files: {library/a.rs: +a}}
  - zoe opens issue: {title: Emit retags, labels: [major-change]}
  - expect: {writes_at_most: 0}
  - alice says: "@bot second"
  - expect: {new_comments: 1, said: [mcp], no_labels: [final-comment-period]}
