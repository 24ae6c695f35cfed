name: Removing a namesake leaves a deprecation due
config: {preset: semver, teams: {core: [alice]}}
files:
  package.json: '{"name":"widgets","version":"1.4.0","main":"src/index.ts"}'
  src/index.ts: "export function parse() {}\nexport class Oven {\n  heat() {}\n  parse() {}\n}\n"
steps:
  - alice releases: v1.0.0
  - zoe opens pr: {title: Deprecate, files: {src/index.ts: "+/** @deprecated */\n export function parse() {}"}}
  - alice does: merge
  - zoe opens pr: {title: Drop, files: {src/index.ts: "   heat() {}\n-  parse() {}"}}
  - alice does: merge
  - wait: 1d
  - alice releases: v2.0.0
  - wait: 1d
  - alice releases: v2.1.0
  - wait: 1d
  - alice releases: v2.2.0
  - alice says: "@bot cycle review"
  - goto: "Release-cycle review: 2.2.0"
  - expect: {body: [parse]}
