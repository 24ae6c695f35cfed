name: fcpbot
description: Runs a project's decision process with no server. Each run does one round, and keeps its state on a branch.
branding:
  icon: check-square
  color: purple

inputs:
  token:
    description: The token that reads and writes the repository.
    default: ${{ github.token }}
  app-id:
    description: With private-key, the bot acts as this GitHub App.
  private-key:
    description: The App's key. Keep it in an environment that only the default branch can use.
  drop:
    description: The number of a parked event to give up, as the job summary names it.
  public-url:
    description: Where the dashboard is published, for the bot's links.
  site:
    description: A folder to write the dashboard into after the round, for GitHub Pages.
  site-private:
    description: Write the dashboard even though the repository is private.
    default: "false"

runs:
  using: node24
  main: scripts/action.js
