name: Only a member can call off the new FCP that a member asked for
config: {teams: {lang: [alice]}, check: {}, labels: {anyone: ["needs-*"]}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - wait: 10d
  - alice labels: needs-fcp
  - expect: {check: blocked}
  - zoe says: "@bot label -needs-fcp"
  - expect: {check: blocked}
