name: A hint goes to members and advisors, once, and moving the command to its own line runs it
config:
  handles: [rfcbot]
  teams: {lang: {members: [alice, bob, carol], advisors: [dave]}}
steps:
  - zoe opens issue: {title: Add frob}
  - alice says: "@bot fcp merge"
  - expect: {new_comments: 1}
  - zoe says: "Nice. @bot reviewed\n@rfcbot reviewd"
  - expect: {writes_at_most: 0}
  - dave says: "> frob is safe\n@bot concern leak"
  - expect: {new_comments: 1, mentions: [dave], said: [part of the quote, "`@bot concern leak`"], no_labels: [has-concerns]}
  - bob says: "Looks good, @bot reviewed\nteh end"
  - bob edits: {from: teh end, to: the end}
  - expect: {new_comments: 1, ticked: [alice]}
  - bob edits: {from: "Looks good, ", to: ""}
  - expect: {ticked: [alice, bob], labels: [final-comment-period]}
  - carol says: "@bot concern naming\n@bot concern is it sound?"
  - expect: {said: ["`@carol`", "`@bot resolve NAME`"]}
  - carol says: "@bot resolve naming?\n@bot resolve is it sound?"
  - expect: {said: [question, "`@bot resolve naming`", the rest of your comment worked], labels: [has-concerns]}
  - bob says: "@bot reviewed"
  - expect: {said: [still blocked, naming, "`@carol`"], not_said: [sound]}
