name: A recorded FCP overturns nothing that the bot ran, and a team that is gone blocks nobody
config: {teams: {lang: {members: [alice], leads: [alice]}}, check: {}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp close"
  - wait: 10d
  - alice says: "@bot fcp record merge https://example.org/minutes"
  - expect: {check: blocked, labels: [disposition-close], said: Only a new FCP}
  - config: {teams: {core: [bob]}, check: {}}
  - bob says: "@bot fcp merge"
  - wait: 10d
  - expect: {check: pass}
