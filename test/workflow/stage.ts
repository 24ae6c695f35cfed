import { afterEach, test } from "@jest/globals";
import { workflowFile } from "../../src/cli/init/workflow-file.js";
import { runJob } from "../../src/runtime/round/job.js";
import { makeCommit } from "../../src/sandbox/github/git.js";
import { World } from "../../src/sandbox/world.js";
import { Actions } from "./actions.js";

export const TEAM = ["alice", "bob", "carol"];
export const CONFIG = { teams: { lang: { members: TEAM } }, fcp: { remind: false } };

export const longTest = process.env.LONG_TESTS ? test : test.skip;

export const newActions = (options?) => new Actions({ runJob, workflowFile }, options);

const worlds = [];
afterEach(async () => {
  for (const world of worlds.splice(0)) await world.stop();
});

/** A repository with the workflow, after its first run. */
export async function workflowWorld({ blind, asApp, ...options } = {}) {
  const actions = newActions({ blind, asApp });
  const world = await World.start({ config: CONFIG, writers: TEAM, ...actions.worldOptions, ...options });
  worlds.push(world);
  return { world, actions };
}

/** With alice's proposal, which needs one more approval. */
export async function proposedWorld(options?) {
  const { world, actions } = await workflowWorld(options);
  const issue = world.as("zoe").opensIssue({ title: "Add frob" });
  world.as("alice").says(issue, "@bot fcp merge");
  await world.settle();
  return { world, actions, issue };
}

/** The events of what has just been done, for the test to run itself. */
export const takeEvents = ({ world, actions }) =>
  world.webhooks.drop().map((webhook) => actions.eventOf(webhook));

export function commitOn(world, branch, files) {
  const actor = { hub: world.github, account: world.admin.account };
  const commit = makeCommit(actor, world.repo, [world.repo.branches.get(branch)], files, "Edit");
  world.repo.branches.set(branch, commit);
  return commit;
}

export const stateCommit = (world) => world.repo.branches.get("fcpbot-state");
export const stateText = (world) => stateCommit(world).tree.get("state.jsonl");

export const saying = (world, thread, text) =>
  world.botComments(thread).filter(({ body }) => body.includes(text));
