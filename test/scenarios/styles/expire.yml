name: A proposal that stays short of quorum expires, and one that is only objected to does not
config: {teams: {core: [alice, bob, carol]}, fcp: {expire: 8w, remind: false}, check: {}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - expect: {check: blocked}
  - wait: 8w
  - expect: {new_comments: 1, said: expired, no_labels: [proposed-final-comment-period, disposition-merge], check: pass}
  - alice says: "@bot fcp merge\n@bot concern naming"
  - bob ticks: bob
  - wait: 9w
  - expect: {labels: [proposed-final-comment-period]}
