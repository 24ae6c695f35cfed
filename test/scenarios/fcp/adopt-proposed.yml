name: Adopting takes rfcbot's ticks and concerns, and nobody else's
config:
  teams: {lang: {members: [alice, bob, carol, dave, erin], leads: [alice]}}
steps:
  - zoe opens pr: {title: Add frob, labels: [T-lang]}
  - zoe says: "Team member @bob has proposed to merge this.\n\n* [x] @bob\n* [x] @carol\n* [x] @dave"
  - alice says: "@bot fcp adopt"
  - expect: {new_comments: 1, said: [rfcbot], no_labels: [proposed-final-comment-period]}
  - carol says: "@rfcbot concern naming"
  - rust-rfcbot says: |
      Team member @bob has proposed to postpone this. These people should review it:

      * [ ] @alice
      * [x] @bob
      * [ ] @carol
      * [x] @dave
      * [x] @erin
      * [x] @zoe

      Concerns:

      * naming (https://github.com/acme/widgets/pull/1#issuecomment-1)
      * ~~speed~~ resolved by https://github.com/acme/widgets/pull/1#issuecomment-2
  - rust-rfcbot says: "Team member @erin asks:\n\n> @erin has proposed to merge this\n\n* [x] @carol"
  - bob says: "@bot fcp adopt"
  - expect: {new_comments: 1, said: [lead]}
  - alice says: "@bot fcp adopt"
  - expect: {labels: [proposed-final-comment-period, disposition-postpone, has-concerns], ticked: [bob, dave, erin], unticked: [alice, carol], status: [naming, speed], new_comments: 1}
  - carol says: "@bot resolve naming"
  - expect: {labels: [final-comment-period], said: ["2027-01-14 09:00 UTC"]}
