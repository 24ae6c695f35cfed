name: A lead excuses the absent, never half the team, until they vote
config:
  teams:
    lang: {members: [alice, bob, carol, dave], leads: [alice], quorum: all}
    libs: {members: [erin, frank, grace], leads: [erin]}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge lang libs"
  - bob says: "@bot hold"
  - expect: {new_comments: 1}
  - erin says: "@bot excuse @dave"
  - alice says: "@bot excuse @bob"
  - alice says: "@bot excuse @carol @dave"
  - expect: {new_comments: 3, said: [lead, already answered, half], unticked: [bob, carol, dave, erin, frank, grace], no_mentions: [carol, dave]}
  - alice says: "@bot excuse @Dave. He is hiking."
  - expect: {new_comments: 0, unticked: [bob, carol, erin, frank, grace], status: [dave, excused]}
  - together: [bob ticks: bob, carol ticks: carol, erin ticks: erin, frank ticks: frank]
  - expect: {labels: [final-comment-period]}
  - dave says: "@bot unreviewed"
  - expect: {labels: [proposed-final-comment-period], unticked: [dave, grace]}
