name: A team is mentioned once when a PR adds its attribute
config:
  teams: {compiler: {members: [alice, bob, carol]}}
  features: {ping: {rustc_intrinsic: acme/const-eval}}
steps:
  - zoe opens pr: {title: Mention it, files: {src/lib.rs: "+// #[rustc_intrinsic]"}}
  - expect: {new_comments: 0}
  - zoe pushes: {src/lib.rs: "+#[rustc_intrinsic]\n+pub fn frob() {}"}
  - expect: {new_comments: 1, mentions: [acme/const-eval]}
  - zoe pushes: {README.md: "+More"}
  - restart: true
  - zoe pushes: {src/more.rs: "+#[rustc_intrinsic]\n+pub fn more() {}"}
  - expect: {new_comments: 0}
