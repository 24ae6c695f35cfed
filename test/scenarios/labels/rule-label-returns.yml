name: A label that a proposal took off returns when it is cancelled
config: {teams: {lang: [alice, bob]}, check: {}, labels: {auto: {needs-fcp: {files: [api/]}}}}
steps:
  - zoe opens pr: {title: Add frob, files: {api/a: "+a"}}
  - alice says: "@bot fcp merge"
  - alice says: "@bot fcp cancel"
  - zoe pushes: {api/a: "+b"}
  - expect: {check: blocked, labels: [needs-fcp]}
