name: An adopted period keeps its start, and a cancelled one is not adopted
config:
  teams: {lang: {members: [alice, bob], leads: [alice]}}
steps:
  - zoe opens issue: {title: Cancelled}
  - rfcbot says: "Team member @bob has proposed to close this.\n\n* [x] @alice\n* [x] @bob"
  - rfcbot says: "@bob proposal cancelled."
  - alice says: "@bot fcp adopt"
  - expect: {new_comments: 1, no_labels: [disposition-close]}
  - zoe opens issue: {title: Running}
  - rfcbot says: "Team member @bob has proposed to merge this.\n\n* [x] @alice\n* [x] @bob"
  - wait: 1d
  - rfcbot says: "**This is now entering its final comment period**"
  - wait: 6d
  - alice says: "@bot fcp adopt"
  - expect: {labels: [final-comment-period], status: ["2027-01-15 09:00 UTC"], new_comments: 1}
  - wait: 4d
  - expect: {labels: [finished-final-comment-period], new_comments: 1}
