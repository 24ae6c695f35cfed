name: Adopting keeps every team and every concern, with a name or without
config: {teams: {lang: {members: [alice, bob], leads: [alice]}, libs: [dave, erin]}}
steps:
  - zoe opens issue: {title: Add frob}
  - rust-rfcbot says: |
      @alice has proposed to merge this.

      * [x] @alice
      * [x] @bob
      * [x] @dave
      * [x] @erin

      *  (https://github.com/acme/widgets/issues/1#issuecomment-1)
      * naming (https://github.com/acme/widgets/issues/1#issuecomment-2)
      * Naming. (https://github.com/acme/widgets/issues/1#issuecomment-3)
  - alice says: "@bot fcp adopt"
  - expect: {labels: [T-lang, T-libs, has-concerns], ticked: [alice, bob, dave, erin], status: [unnamed, "Naming. (2)"]}
