name: Help lists what fits the thread, and help all the rest
config: {teams: {lang: [alice, bob, carol]}}
steps:
  - zoe opens issue: {title: Add frob}
  - zoe says: "@bot help"
  - expect: {said: ["`fcp merge", "`@bot help all`"], not_said: ["`reviewed`", "`nominate`", "`second`"]}
  - alice says: "@bot fcp merge\n@bot help"
  - expect: {said: ["| `reviewed`", "`fcp cancel`"], not_said: ["`fcp merge", "`resolve"]}
  - zoe says: "@bot help all"
  - expect: {said: ["`fcp merge", "`nominate`", "`second`"]}
