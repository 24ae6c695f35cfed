name: A rollup label does not cover what an outsider pushes afterwards
config: {teams: {core: [alice]}, features: {}, check: {}}
steps:
  - zoe opens pr: {title: Rollup, files: {a.txt: "+a"}}
  - alice labels: rollup
  - zoe pushes: {src/frob.ts: "-/** @experimental */\n export function frob() {}"}
  - expect: {check: blocked}
