name: A review that the bot never heard of counts, and none is a vote to close
config: {teams: {core: [alice, bob, carol]}, fcp: {reviews: true}}
steps:
  - zoe opens pr: {title: Add frob}
  - bob does: approve
  - alice says: "@bot fcp close"
  - expect: {ticked: [alice]}
  - alice says: "@bot fcp cancel\n@bot fcp merge"
  - expect: {ticked: [alice, bob], labels: [final-comment-period]}
  - offline:
      - wait: 1d
      - carol does: request-changes
      - wait: 10d
  - expect: {labels: [proposed-final-comment-period], status: On hold}
