name: The check blocks on a live proposal, a concern or a rejection
config:
  teams: {compiler: {members: [alice, bob, carol]}}
steps:
  - zoe opens pr: {title: Add frob}
  - expect: {check: none}
  - config: {teams: {compiler: {members: [alice, bob, carol]}}, check: {}}
  - expect: {check: pass}
  - alice says: "@bot concern naming"
  - expect: {check: blocked}
  - alice says: "@bot resolve naming"
  - expect: {check: pass}
  - alice says: "@bot fcp postpone"
  - expect: {check: blocked}
  - bob ticks: bob
  - wait: 10d
  - zoe pushes: {README.md: "+More"}
  - expect: {check: blocked}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - wait: 10d
  - expect: {check: pass}
