name: Taking the label off does not lift the check; only `not breaking` does
config:
  teams: {compiler: {members: [alice, bob]}}
  breaking: {}
  check: {}
steps:
  - zoe opens pr: {title: "feat!: remove frob"}
  - alice unlabels: breaking-change
  - expect: {no_labels: [breaking-change], check: blocked}
  - alice says: "@bot not breaking"
  - expect: {check: pass}
