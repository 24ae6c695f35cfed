name: A draft that is older than the rules gets its status label when it is ready
steps:
  - zoe opens pr: {title: Add frob, draft: true}
  - config: {labels: {auto: {S-waiting-on-review: {on: [new_pr]}}}}
  - zoe does: ready
  - expect: {labels: [S-waiting-on-review]}
