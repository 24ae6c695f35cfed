# yaml-language-server: $schema=../fcpbot.schema.json

# With no teams, everyone with write access decides.
fcp:
  length: 5d
  quorum: majority

labels:
  anyone: ["A-*"]
  auto:
    A-config: {files: [src/config/, fcpbot.schema.json]}
    A-docs: {files: [docs/, "*.md"]}
    A-rules: {files: [src/rules/, src/messages/]}
    A-runtime: {files: [src/runtime/, src/github/, src/store/]}
    A-sandbox: {files: [src/sandbox/]}
    A-web: {files: [src/web/]}
    # Every installation must approve a new permission.
    needs-fcp: {files: [app.yml]}

releases: {}
breaking: {}
features: {}
check: {}
