name: A goal's assignees are asked for an update after four silent weeks, or on request
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  goals: {}
steps:
  - alice opens issue: {title: Faster builds, labels: [C-goal], assignees: [yuri, zoe]}
  - wait: 2w
  - yuri says: Halfway there.
  - wait: 2w
  - alice says: Any news?
  - wait: 13d
  - expect: {new_comments: 0}
  - wait: 1d
  - expect: {new_comments: 1, mentions: [yuri, zoe]}
  - zoe says: Nearly done.
  - wait: 3d
  - alice opens issue: {title: Monthly update}
  - zoe says: "@bot ping-goals 0"
  - alice says: "@bot ping-goals 7"
  - redeliver: all
  - goto: 1
  - expect: {new_comments: 1, mentions: [yuri], no_mentions: [zoe]}
  - alice does: close
  - wait: 10w
  - expect: {new_comments: 0}
