name: Taking a team's label off at once does not hand its concern to another lead
config: {teams: {lang: {members: [alice, bob], leads: [alice]}, docs: {members: [dave], leads: [dave]}}, check: {}}
steps:
  - dave opens pr: {title: Add frob, labels: [T-lang]}
  - together:
    - bob says: "@bot concern unsound"
    - dave unlabels: T-lang
  - dave says: "@bot resolve unsound"
  - expect: {check: blocked}
