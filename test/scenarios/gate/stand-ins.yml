name: When everyone who could lift a hold or cancel has left, any member may
config: {teams: {lang: [alice, bob], docs: [dave]}}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge lang"
  - bob says: "@bot hold"
  - dave says: "@bot unhold"
  - expect: {said: Sorry, status: On hold}
  - config: {teams: {lang: [alice], docs: [dave]}}
  - dave says: "@bot unhold\n@bot fcp cancel"
  - expect: {said: [Sorry, The rest of your comment worked], labels: [proposed-final-comment-period]}
  - config: {teams: {docs: [dave]}}
  - dave says: "@bot fcp cancel"
  - expect: {no_labels: [proposed-final-comment-period]}
