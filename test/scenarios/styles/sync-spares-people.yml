name: With sync the bot takes off only what it added, and adds it again when the file returns
config: {teams: {libs: [alice]}, labels: {auto: {A-lib: {files: [library/], sync: true}}}}
steps:
  - zoe opens pr: {title: One, files: {library/a.rs: "+a"}}
  - zoe pushes: {b.md: "+b"}
  - expect: {no_labels: [A-lib]}
  - zoe pushes: {library/a.rs: "+a"}
  - expect: {labels: [A-lib]}
  - zoe opens pr: {title: Two, labels: [A-lib], files: {library/a.rs: "+a"}}
  - zoe pushes: {b.md: "+b"}
  - expect: {labels: [A-lib]}
