name: Blocks that fall due together share a reminder, and one that is lifted gets none
config: {teams: {lang: [alice, bob, carol]}, fcp: {remind: false, remind_blockers: 4w}}
steps:
  - zoe opens issue: {title: Add frob}
  - alice says: "@bot fcp merge"
  - bob says: "@bot hold"
  - wait: 2h
  - carol says: "@bot concern naming"
  - expect: {new_comments: 1}
  - wait: 4w
  - expect: {new_comments: 1, mentions: [bob, carol], said: ["`@bot resolve naming` or `@bot unhold`"]}
  - carol says: "@bot resolve naming"
  - wait: 4w
  - expect: {new_comments: 1, mentions: [bob], no_mentions: [carol], not_said: [naming, last reminder]}
  - alice does: close
  - wait: 20w
  - expect: {new_comments: 0}
  - alice does: reopen
  - wait: 20w
  - expect: {new_comments: 1, said: [last reminder]}
