name: An outsider is refused once a day on each thread, and a writer every time
writers: [alice, wendy]
config:
  teams: {lang: {members: [alice]}}
steps:
  - zoe opens issue: {title: One}
  - zoe says: "@bot fcp merge"
  - zoe says: "@bot dance"
  - yan says: "@bot concern naming"
  - expect: {new_comments: 2, mentions: [zoe, yan], no_labels: [has-concerns]}
  - zoe says: "@bot status"
  - expect: {new_comments: 1, said: [no proposal]}
  - wendy says: "@bot fcp merge"
  - wendy says: "@bot refresh"
  - expect: {new_comments: 2, said: [only team members]}
  - zoe opens issue: {title: Two, body: "@bot poll Shall we?"}
  - expect: {new_comments: 1}
  - wait: 23h
  - zoe says: "@bot f? @alice"
  - expect: {writes_at_most: 0}
  - wait: 1h
  - zoe says: "@bot f? @alice"
  - expect: {new_comments: 1}
