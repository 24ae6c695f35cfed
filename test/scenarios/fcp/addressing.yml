name: The bot answers to its names, and leaves other bots' commands alone
config:
  handles: [rfcbot, "@RustBot"]
  teams: {lang: {members: ["@Alice", bob, carol, dave, erin]}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "/merge\n/close\n/lgtm\n@rustbot merge\n@rustbot claim\n@rfcbot dance\n@other fcp merge\n@bot's idea"
  - expect: {writes_at_most: 0}
  - alice says: "@rfcbot merging!"
  - expect: {labels: [disposition-merge], ticked: [alice], new_comments: 1}
  - bob says: "/review\n/hold\n/cancel\n@rustbot review"
  - expect: {ticked: [alice], writes_at_most: 0}
  - bob says: "/reviewed and it looks good"
  - carol says: "@fcpbot: pr reviewed"
  - expect: {labels: [final-comment-period], ticked: [alice, bob, carol], new_comments: 1}
  - dave says: "@rustbot fcp cancelled"
  - expect: {no_labels: [final-comment-period, disposition-merge], new_comments: 1}
