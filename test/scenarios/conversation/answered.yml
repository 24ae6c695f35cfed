name: A poll can be answered without write access
config: {teams: {lang: [alice, bob, carol]}}
steps:
  - zoe opens issue: {title: Naming}
  - alice says: "@bot poll Is frob a good name?"
  - expect: {said: ["`@bot answered`"]}
  - bob says: "@bot answered"
  - expect: {ticked: [alice, bob], new_comments: 0}
  - bob says: "@bot unanswered"
  - expect: {ticked: [alice], new_comments: 0}
  - zoe says: "@bot answered"
  - expect: {said: [no such poll], ticked: [alice]}
  - alice says: "@bot poll And twiddle?"
  - carol says: "@bot answered"
  - expect: {said: [Which poll, "`@bot answered 1` or `@bot answered 2`"]}
  - carol says: "@bot answered 2"
  - expect: {ticked: [alice, carol], status: [twiddle], new_comments: 0}
