import { workflowFile } from "../dist/cli/init/workflow-file.js";
import { runJob } from "../dist/runtime/round/job.js";
import { makeCommit } from "../dist/sandbox/github/git.js";
import { World } from "../dist/sandbox/world.js";
import { TABLES } from "../dist/store/backup-format.js";
import { decodeState, encodeState } from "../dist/store/state-file.js";
import { Actions } from "../test/workflow/actions.js";
import { row } from "./figures.js";
import { TEAM } from "./stage.js";

const CONFIG = { preset: "semver", teams: { lang: { members: TEAM } } };

/** Takes one proposal to its finish, and copies what that left, on GitHub and in the state, for the others. */
async function finishProposals(world, count) {
  const first = world.as("zoe").opensIssue({ title: "A proposal" });
  world.as(TEAM[0]).says(first, "@bot fcp merge");
  for (const login of TEAM.slice(1, 3)) world.as(login).says(first, "@bot reviewed");
  await world.wait("4d");
  if (!world.labels(first).includes("finished-final-comment-period")) throw new Error("It has not finished.");

  const tip = world.repo.branches.get("fcpbot-state");
  const state = decodeState(tip.tree.get("state.jsonl"));
  const [log, [thread]] = ["log", "threads"].map((name) =>
    state.records.flatMap(([table, row]) => (table === name ? row : [])),
  );
  for (let copy = 1; copy < count; copy++) {
    const issue = world.as("zoe").opensIssue({ title: first.title, labels: world.labels(first) });
    for (const { author, body } of first.comments) world.as(author.login).says(issue, body);
    // As long ago as the first.
    for (const post of [issue, ...issue.comments]) post.createdAt = post.updatedAt = first.createdAt;
    const { number } = issue;
    const renumbered = (json) => json.replace('"number":1,', `"number":${number},`);
    state.records.push(...log.map((row) => ["log", { ...row, id: row.id + copy * log.length, number }]), [
      "threads",
      { ...thread, number, state: renumbered(thread.state), entries: thread.entries.map(renumbered) },
    ]);
  }
  world.webhooks.drop();
  const { records, backup, ...header } = state;
  const order = ([table]) => TABLES.indexOf(table);
  const text = encodeState(header, { backup, records: records.toSorted((a, b) => order(a) - order(b)) });
  const actor = { hub: world.github, account: world.admin.account };
  world.repo.branches.set(
    "fcpbot-state",
    makeCommit(actor, world.repo, [tip], { "state.jsonl": text }, "Copy"),
  );
  await world.wait("1h");
}

async function measure(count) {
  const actions = new Actions({ runJob, workflowFile });
  const world = await World.start({ config: CONFIG, writers: TEAM, ...actions.worldOptions });
  /** Counted by the local GitHub, for the one run that this starts. */
  async function cost(deed) {
    await world.wait("1h");
    const [before, cpu] = [world.traffic.requests.length, process.cpuUsage()];
    deed?.();
    const [event] = world.webhooks.drop().map((webhook) => actions.eventOf(webhook));
    const { error } = await actions.run(event);
    if (error) throw error;
    return { requests: world.traffic.requests.length - before, seconds: process.cpuUsage(cpu).user / 1e6 };
  }

  try {
    await finishProposals(world, count);
    const pull = world.as("zoe").opensPr({ title: "Add frob" });
    world.as(TEAM[0]).says(pull, "@bot fcp merge");
    await world.settle();
    const vote = await cost(() => world.as(TEAM[1]).says(pull, "@bot reviewed"));
    const afterVote = await cost();
    const deciding = await cost(() => world.as(TEAM[2]).ticks(pull));
    if (!world.labels(pull).includes("final-comment-period")) throw new Error("The period has not started.");
    const idle = [afterVote, await cost(), await cost()];
    const size = Buffer.byteLength(world.repo.branches.get("fcpbot-state").tree.get("state.jsonl"));
    const named = (what) => `Workflow with ${count.toLocaleString("en-US")} finished proposals: ${what}`;
    return [
      row(named("an idle run, requests"), Math.max(...idle.map(({ requests }) => requests)), "", {
        atMost: 10,
      }),
      row(named("a vote, requests"), vote.requests, "", { atMost: 25 }),
      row(named("the tick that starts the period, requests"), deciding.requests, "", { atMost: 25 }),
      row(named("a vote, processor time with the local GitHub's"), vote.seconds, "s"),
      row(named("the state"), size / 1000, "kB"),
    ];
  } finally {
    await world.stop();
  }
}

/** What `fcpbot run` costs under `preset: semver`, for a team of five deciding on a pull request. */
export const workflow = async () => [...(await measure(10)), ...(await measure(1000))];
