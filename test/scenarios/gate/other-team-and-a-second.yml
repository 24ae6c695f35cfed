name: Only an FCP of the MCP team replaces a second or accepts the change
config: {teams: {compiler: [alice], docs: [dave]}, mcp: {team: compiler}}
steps:
  - zoe opens issue: {title: Rewrite the parser, labels: [major-change]}
  - dave says: "@bot fcp merge docs"
  - wait: 10d
  - expect: {labels: [finished-final-comment-period], no_labels: [major-change-accepted]}
  - alice says: "@bot second"
  - dave says: "@bot fcp close docs"
  - expect: {said: only an FCP that includes, labels: [final-comment-period]}
  - wait: 10d
  - expect: {labels: [major-change-accepted]}
