# The GitHub App manifest. `fcpbot setup` registers the App from it, and `fcpbot doctor` compares an
# existing App with it. Editing this file changes nothing on GitHub.
name: fcpbot
description: Runs final comment periods, labels, breaking-change tracking and stabilization reminders.
public: false

default_permissions:
  checks: write # the `fcpbot` check run
  contents: read # the config, templates and releases
  issues: write # comments, labels, reactions and tracking issues
  members: read # GitHub teams
  merge_queues: read # merge-queue groups need the check too
  metadata: read # who has write access
  pull_requests: write # comments and labels on pull requests; their diffs
  statuses: read # optional: CI that reports commit statuses instead of check runs

default_events:
  - check_run
  - check_suite
  - issue_comment
  - issues
  - merge_group
  - pull_request
  - pull_request_review
  - pull_request_review_comment
  - push
  - release
  - repository
  - status
