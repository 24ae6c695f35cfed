name: An approval that was withdrawn does not tick the next proposal, and a member who is away can lift their hold
config: {teams: {core: [alice, bob, carol]}, fcp: {reviews: true}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - bob does: approve
  - bob says: "@bot unreviewed"
  - alice says: "@bot fcp cancel\n@bot fcp merge"
  - expect: {ticked: [alice]}
  - carol says: "@bot hold"
  - config: {teams: {core: {members: [alice, bob, carol], away: [carol]}}, fcp: {reviews: true}}
  - alice says: "@bot refresh"
  - bob does: approve
  - expect: {labels: [proposed-final-comment-period]}
  - carol does: approve
  - expect: {labels: [final-comment-period]}
