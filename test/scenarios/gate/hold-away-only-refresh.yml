name: A hold outlives a move from members to away
config: {teams: {lang: [alice, bob, carol]}, check: {}}
steps:
  - zoe opens pr: {title: x}
  - alice says: "@bot fcp merge"
  - bob says: "@bot hold"
  - carol ticks: carol
  - config: {teams: {lang: {members: [alice, carol], away: [bob]}}, check: {}}
  - alice says: "@bot refresh"
  - expect: {no_labels: [final-comment-period]}
