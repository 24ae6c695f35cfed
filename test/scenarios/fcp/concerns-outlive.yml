name: Concerns belong to the thread, before, between and after proposals
config:
  teams: {lang: {members: [alice], leads: [lena]}, docs: {members: [dave, erin], leads: [erin]}}
steps:
  - zoe opens pr: {title: Add frob}
  - dave says: "@bot concern Is it documented?"
  - expect: {labels: [has-concerns], new_comments: 0}
  - alice says: "@bot fcp merge lang"
  - expect: {labels: [proposed-final-comment-period], status: [is it documented, issuecomment-], new_comments: 1}
  - dave says: "@bot concern examples"
  - erin says: "@bot resolve is it documented"
  - expect: {new_comments: 2, said: [dave, lena], labels: [has-concerns]}
  - alice says: "@bot fcp cancel"
  - expect: {labels: [has-concerns], no_labels: [proposed-final-comment-period], new_comments: 1}
  - alice says: "@bot fcp merge"
  - expect: {labels: [proposed-final-comment-period], status: [is it documented]}
  - lena says: "@bot resolve `IS IT DOCUMENTED`!"
  - wait: 10d
  - expect: {labels: [finished-final-comment-period], no_labels: [has-concerns]}
  - alice says: "@bot concern regret"
  - expect: {no_labels: [has-concerns], new_comments: 1, said: [finished, new FCP]}
  - alice says: "@bot fcp close\n@bot concern regret"
  - expect: {labels: [proposed-final-comment-period, disposition-close, has-concerns], no_labels: [finished-final-comment-period, disposition-merge]}
