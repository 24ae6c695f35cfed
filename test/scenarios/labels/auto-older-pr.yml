name: A pull request older than the rules gets a status label when its stage next changes
steps:
  - zoe opens pr: {title: Closed before}
  - zoe does: close
  - zoe opens pr: {title: Pushed to, files: {library/a.rs: +a}}
  - config: {labels: {auto: {S-waiting-on-review: {on: [new_pr]}, T-libs: {files: [library/]}}}}
  - zoe pushes: {library/a.rs: +b}
  - expect: {labels: [T-libs], no_labels: [S-waiting-on-review]}
  - goto: Closed before
  - zoe does: reopen
  - expect: {labels: [S-waiting-on-review]}
