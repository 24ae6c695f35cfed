name: The breaking team decides an exemption, also on the tracking issue
config:
  teams: {compiler: {members: [alice, bob, carol]}, docs: {members: [dave]}}
  breaking: {team: compiler}
  check: {}
steps:
  - zoe opens pr: {title: Close the hole, labels: [T-docs]}
  - alice says: "@bot breaking hole as error\n@bot impact 50"
  - expect: {said: [notified], check: blocked}
  - goto: 2
  - dave says: "@bot fcp exempt docs"
  - expect: {labels: [disposition-exempt], unticked: [alice, bob, carol]}
  - alice ticks: alice
  - bob ticks: bob
  - wait: 9d
  - goto: 1
  - expect: {check: blocked}
  - wait: 1d
  - expect: {check: pass}
  - alice says: "@bot notified"
  - expect: {check: pass, new_comments: 0}
