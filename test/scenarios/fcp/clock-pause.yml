name: A paused clock resumes with what was left when the concern was raised
config:
  teams: {lang: {members: [alice]}}
  fcp: {clock: pause}
steps:
  - zoe opens pr: {title: Add frob}
  - alice says: "@bot fcp merge"
  - wait: 4d
  - alice says: "@bot hold"
  - expect: {status: [6 days left]}
  - wait: 10d
  - alice says: "@bot reviewed"
  - expect: {said: ["2027-01-24 09:00 UTC"]}
  - wait: 1d
  - offline:
      - alice says: "@bot concern naming"
      - wait: 9d
  - expect: {labels: [proposed-final-comment-period], status: [5 days left]}
  - alice says: "@bot resolve naming"
  - wait: 119h
  - expect: {labels: [final-comment-period]}
  - wait: 1h
  - expect: {labels: [finished-final-comment-period]}
