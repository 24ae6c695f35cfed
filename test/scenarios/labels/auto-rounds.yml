name: Rules run until nothing changes, and never undo a person's removal
config:
  teams: {lang: {members: [alice]}}
  labels:
    auto:
      I-ICE: {title: [ice, internal error]}
      I-prioritize: {labels: [I-ICE], unless: ["P-*"]}
      ping: {labels: [pong, I-prioritize]}
      pong: {labels: [ping]}
      late: {labels: [I-prioritize], unless: [I-ICE]}
      needs-triage: {on: [new_issue]}
steps:
  - zoe opens issue: {title: A nice service}
  - expect: {labels: [needs-triage], no_labels: [I-ICE]}
  - zoe opens issue: {title: "ICE: in borrowck"}
  - expect: {labels: [I-ICE, I-prioritize, ping, pong], no_labels: [late], new_comments: 0}
  - alice says: "@bot label -I-prioritize -needs-triage"
  - alice unlabels: ping
  - zoe does: close
  - zoe does: reopen
  - restart: true
  - expect: {labels: [pong], no_labels: [I-prioritize, ping, needs-triage]}
  - alice opens issue: {title: Internal Error, labels: [P-low]}
  - expect: {labels: [I-ICE, P-low], no_labels: [I-prioritize]}
