import { CONFIG_PATHS } from "../../config/load.js";

export interface WorkflowChoices {
  /** Where the action is, as `owner/name@ref`. */
  uses: string;
  /** The repository's workflows that run on pull requests, by name. */
  relays: string[];
  /** The minute of the hourly run. */
  minute: number;
  asApp?: boolean;
}

const expression = (text: string): string => `\${{ ${text} }}`;

/** `workflows` takes patterns. */
const literally = (name: string): string => JSON.stringify(name.replace(/[*?+![\]\\]/g, "\\$&"));

const PULL_TYPES =
  "[opened, edited, synchronize, closed, reopened, labeled, unlabeled, ready_for_review, converted_to_draft, review_requested]";

/** These run the workflow as another branch has it, so an App's key must be out of their reach. */
const FROM_BRANCHES = `  pull_request:
    types: ${PULL_TYPES}
  pull_request_review:
  pull_request_review_comment:
    types: [created, edited]
  merge_group:
  push:
    branches: ["**"]
    paths: [${CONFIG_PATHS.join(", ")}]
`;

const relayOf = (names: string[]): string =>
  names.length === 0
    ? ""
    : `  # Tells of CI results, and of forks' pull requests where pull_request_target is not allowed.
  workflow_run:
    workflows: [${names.map(literally).join(", ")}]
    types: [requested, completed]
`;

const WITH_TOKEN = `    # A fork's pull request can be answered only under pull_request_target. Others need no such event.
    if: >-
      !github.event.pull_request ||
      (github.event_name == 'pull_request_target') == (github.event.pull_request.head.repo.id != github.event.repository.id)
    permissions:
      contents: write # the branches fcpbot-state and fcpbot-lease
      issues: write
      pull-requests: write
      statuses: write # the gate
      checks: read # other checks' results
`;

const AS_APP = `    # The App's own comments would start a run each.
    if: github.event_name != 'issue_comment' || github.event.sender.type != 'Bot'
    # Limit this environment to the default branch, and keep the App's id and key in it.
    environment: fcpbot
    permissions:
      contents: write # the state, if the App may not write it
`;

const APP_INPUTS = `          app-id: ${expression("vars.FCPBOT_APP_ID")}
          private-key: ${expression("secrets.FCPBOT_PRIVATE_KEY")}
`;

/** The job is not named `fcpbot`, or its own result would pass for the gate's. */
export const workflowFile = ({ uses, relays, minute, asApp }: WorkflowChoices): string => `name: fcpbot

on:
  issue_comment:
  issues:
    types: [opened, edited, closed, reopened, labeled, unlabeled, transferred, deleted]
  pull_request_target:
    types: ${PULL_TYPES}
${asApp ? "" : FROM_BRANCHES}${relayOf(relays)}  # Deadlines are kept by this, and whatever no event told of is found by it.
  schedule:
    - cron: "${minute} * * * *"
  workflow_dispatch:
    inputs:
      drop:
        description: A parked event to give up, if a job summary named one

permissions: {}

jobs:
  round:
${asApp ? AS_APP : WITH_TOKEN}    runs-on: ubuntu-latest
    timeout-minutes: 20
    concurrency:
      group: fcpbot
      cancel-in-progress: false
      queue: max
    steps:
      # Never check out a pull request here: the token can write.
      - uses: ${uses}
        with:
${asApp ? APP_INPUTS : ""}          drop: ${expression("inputs.drop")}
`;
