name: An FCP for one item that the diff does not name does not cover a second
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  features: {}
  check: {}
steps:
  - zoe opens pr:
      title: Promote frob
      files: {src/a.ts: " /**\n  * Frobs.\n- * @beta\n  * More.\n  * More."}
  - expect: {labels: [needs-fcp], check: blocked}
  - alice says: "@bot fcp merge"
  - bob ticks: bob
  - wait: 10d
  - zoe pushes: {src/a.ts: " \n /**\n  * Frobs.\n- * @beta\n  * More.\n  * More."}
  - expect: {check: pass}
  - zoe pushes: {src/a.ts: " /**\n- * @beta\n  */\n /**\n  * Frobs.\n- * @beta\n  * More.\n  * More."}
  - expect: {labels: [needs-fcp], check: blocked}
