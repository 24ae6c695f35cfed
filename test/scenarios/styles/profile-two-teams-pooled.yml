name: A team's own quorum outranks a profile's when teams are pooled
config: {teams: {lang: {members: [alice, bob, carol], quorum: all}, docs: [dave, erin]}, fcp: {count: pooled, profiles: {fast: {length: 2d, quorum: 2}}}}
steps:
  - zoe opens pr: {title: x}
  - alice says: "@bot fcp merge lang, docs as fast"
  - dave ticks: dave
  - expect: {no_labels: [final-comment-period]}
