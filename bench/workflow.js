import { workflowFile } from "../dist/cli/init/workflow-file.js";
import { runJob } from "../dist/runtime/round/job.js";
import { World } from "../dist/sandbox/world.js";
import { Actions } from "../test/workflow/actions.js";
import { row } from "./figures.js";
import { TEAM } from "./stage.js";

const CONFIG = { preset: "semver", teams: { lang: { members: TEAM } } };

/** Lets `run` itself take them from proposal to finish, as fast as its limit on requests allows. */
async function finishProposals(world, actions, count) {
  const issues = [];
  while (issues.length < count) {
    const issue = world.as("zoe").opensIssue({ title: `Proposal ${issues.length}` });
    world.as(TEAM[0]).says(issue, "@bot fcp merge");
    for (const login of TEAM.slice(1, 3)) world.as(login).says(issue, "@bot reviewed");
    world.webhooks.drop();
    if (issues.push(issue) % 50 === 0 || issues.length === count) {
      await actions.run();
      await world.wait("1h");
    }
  }
  await world.stopBot();
  await world.wait("4d");
  await world.startBot();
  await world.wait("20d");
  await actions.run();
  if (!issues.every((issue) => world.labels(issue).includes("finished-final-comment-period")))
    throw new Error("Not every proposal has finished.");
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
    await finishProposals(world, actions, count);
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
