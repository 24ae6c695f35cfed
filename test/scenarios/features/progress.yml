name: Progress counts See also issues once, or the closed share of a search
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  features: {}
steps:
  - zoe opens issue:
      title: Tracking issue for frob
      labels: [C-tracking-issue]
      body: "| Metadata | |\n|---|---|\n| See also | #2, #99 |\n\n- [x] Build\n- [ ] @mallory to `review`\n\n```\n- [ ] Not an item\n```"
  - zoe opens issue: {title: Frob's docs, body: "| See also | #1 |\n\n* [ ] Write the guide\n* [X] Outline"}
  - zoe opens issue:
      title: Tracking issue for twiddle
      labels: [C-tracking-issue]
      body: "| Tracked issues | [acme/widgets label:A-twiddle](https://github.com/acme/widgets/labels/A-twiddle) |"
  - zoe opens issue: {title: Twiddle leaks, labels: [A-twiddle]}
  - zoe opens issue: {title: Twiddle is slow, labels: [A-twiddle]}
  - zoe does: close
  - wait: 12w
  - goto: 1
  - expect: {said: [2 of 4, Write the guide], mentions: [zoe], no_mentions: [mallory]}
  - goto: 3
  - expect: {said: [1 of 2 tracked issues]}
