name: needs-fcp is lifted by an FCP to merge, or by hand if it was set by hand
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  check: {}
  labels: {auto: {needs-fcp: {files: [api/]}}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice labels: needs-fcp
  - expect: {check: blocked}
  - bob unlabels: needs-fcp
  - expect: {check: pass}
  - alice labels: needs-fcp
  - alice says: "@bot fcp merge"
  - alice says: "@bot fcp cancel"
  - expect: {check: blocked}
  - zoe opens pr: {title: Change the API, files: {api/spec.md: "+More"}}
  - alice unlabels: needs-fcp
  - expect: {check: blocked}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - wait: 10d
  - expect: {check: pass, no_labels: [needs-fcp]}
