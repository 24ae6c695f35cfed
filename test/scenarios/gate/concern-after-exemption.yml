name: An exemption settles how a change lands, so a concern may follow it
config: {teams: {lang: [alice]}, breaking: {}, check: {}}
steps:
  - zoe opens pr: {title: Forbid frob}
  - alice says: "@bot breaking as error\n@bot impact 50\n@bot fcp exempt"
  - wait: 10d
  - expect: {check: pass}
  - alice says: "@bot concern wording"
  - expect: {check: blocked}
