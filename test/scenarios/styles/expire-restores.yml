name: When a proposal expires, needs-fcp comes back
config: {teams: {core: [alice, bob, carol]}, fcp: {expire: 8w, remind: false}, check: {}}
steps:
  - zoe opens pr: {title: x, labels: [needs-fcp]}
  - alice says: "@bot fcp merge"
  - expect: {new_comments: 1}
  - wait: 8w
  - expect: {new_comments: 1, check: blocked, labels: [needs-fcp]}
