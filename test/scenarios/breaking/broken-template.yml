name: A broken or missing template gives way to the default, which says why
files:
  .github/broken.md: "About {{#name}} this"
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  breaking: {template: .github/broken.md}
steps:
  - zoe opens pr: {title: Warn on frob}
  - alice says: "@bot breaking frob"
  - goto: "breaking change: frob"
  - expect: {body: [How to fix, .github/broken.md, Unclosed section]}
  - config: {teams: {compiler: {members: [alice, bob, carol]}}, breaking: {template: .github/absent.md}}
  - zoe opens pr: {title: Warn on twiddle}
  - alice says: "@bot breaking twiddle"
  - goto: "breaking change: twiddle"
  - expect: {body: [How to fix, .github/absent.md, not found]}
