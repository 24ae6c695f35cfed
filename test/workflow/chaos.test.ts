import { expect, test } from "@jest/globals";
import { timelineOf } from "../../src/sandbox/timeline.js";
import { dice } from "../faults/chaos.js";
import { SCHEDULE } from "./actions.js";
import { CONFIG, saying, TEAM, takeEvents, workflowWorld } from "./stage.js";

/** `WORKFLOW_CHAOS_SEEDS=1-100` runs more, and `WORKFLOW_CHAOS_SEEDS=7` shows the threads of one that fails. */
const [FIRST, LAST = FIRST] = (process.env.WORKFLOW_CHAOS_SEEDS ?? "1").split("-").map(Number);
const SEEDS = Array.from({ length: LAST - FIRST + 1 }, (_, index) => FIRST + index);

/** Runs are cancelled, late, run again, killed at any request and started together, and GitHub fails now and then. */
function stormOver(stage, random) {
  const { world, actions } = stage;
  const [queued, alive] = [[], new Set()];
  const storm = { raging: true, kills: 0, overlaps: 0 };
  world.traffic.intercept(({ method }) => {
    const writes = method !== "GET";
    if (!storm.raging) return undefined;
    // A run without its token can do no more than a dead one.
    if (alive.size > 0 && random.chance(writes ? 0.08 : 0.01)) {
      world.github.tokens.delete(random.pick([...alive]));
      storm.kills++;
    }
    if (!random.chance(writes ? 0.06 : 0.01)) return undefined;
    return { status: random.pick([500, 502, "reset"]), applied: random.chance(0.5) };
  });

  async function run(event) {
    const { GITHUB_TOKEN } = actions.variables();
    alive.add(GITHUB_TOKEN);
    await actions.run(event, { env: { GITHUB_TOKEN } });
    alive.delete(GITHUB_TOKEN);
  }
  const takeAny = () => queued.splice(Math.floor(random.next() * queued.length), 1)[0] ?? SCHEDULE;

  storm.pass = async (duration) => {
    queued.push(...takeEvents(stage).filter(() => !random.chance(0.3)));
    if (random.chance(0.2)) queued.push(random.pick(actions.runs).event);
    const together = Array.from({ length: random.pick([0, 1, 1, 2, 3]) }, takeAny);
    if (together.length > 1) storm.overlaps++;
    await Promise.all(together.map(run));
    await world.wait(duration);
  };
  /** The faults end, the late runs come, and so do a few scheduled ones. */
  storm.calm = async () => {
    storm.raging = false;
    for (const event of [...queued.splice(0), SCHEDULE, SCHEDULE]) {
      await world.wait("20m");
      await run(event);
    }
    expect(actions.runs.at(-1).report).toMatchObject({ problems: [] });
    storm.raging = true;
  };
  return storm;
}

/** Each does something, and notes it in a story that is kept without the bot's code. */
const DEEDS = [
  function vote(world, story, login) {
    const approves = !story.approved.delete(login) && story.approved.add(login);
    world.as(login).says(story.thread, approves ? "@bot reviewed" : "@bot unreviewed");
  },
  function tick(world, story, login) {
    if (!world.statusComment(story.thread)) return;
    const ticks = world.boxes(story.thread).unticked.includes(login);
    world.as(login)[ticks ? "ticks" : "unticks"](story.thread);
    story.approved[ticks ? "add" : "delete"](login);
  },
  function concern(world, story, login) {
    const raises = !story.concerns.delete(login) && story.concerns.add(login);
    world.as(login).says(story.thread, `@bot ${raises ? "concern" : "resolve"} ${login}ish`);
  },
  function help(world, story, login) {
    world.as(login).says(story.thread, "@bot help");
    story.helps++;
  },
  function track(world, story, login, step) {
    if (story.thread.pull) return;
    world.as(login).says(story.thread, `@bot track n${step}`);
    story.issues.push(`Tracking issue for n${step}`);
  },
];

function check(world, { thread, approved, concerns, helps }, finished) {
  const statuses = saying(world, thread, "] @alice");
  expect(statuses).toHaveLength(1);
  expect(world.boxes(thread).ticked).toEqual([...approved].sort());
  expect(TEAM.filter((login) => statuses[0].body.includes(`🛑 [${login}ish]`))).toEqual([...concerns].sort());
  expect(saying(world, thread, "| Command |")).toHaveLength(helps);
  expect(saying(world, thread, "could not run")).toEqual([]);

  const running = approved.size >= 2 && concerns.size === 0;
  const bells = world.botComments(thread).map(({ body }) => /^(?:🔔|⏸|✅(?= The final))/mu.exec(body)?.[0]);
  expect(bells.join("")).toMatch(finished ? /^(🔔⏸)*🔔✅$/u : running ? /^(🔔⏸)*🔔$/u : /^(🔔⏸)*$/u);
  expect(world.labels(thread).filter((label) => label.endsWith("comment-period"))).toEqual([
    `${finished ? "finished-" : running ? "" : "proposed-"}final-comment-period`,
  ]);
  if (thread.pull) expect(world.check(thread).conclusion).toBe(finished ? "success" : "failure");
}

test.each(SEEDS)("seed %i loses nothing and repeats nothing", async (seed) => {
  const random = dice(seed);
  const stage = await workflowWorld({ config: { ...CONFIG, check: {} } });
  const { world } = stage;
  // From here on the storm starts every run.
  await world.stopBot();
  const storm = stormOver(stage, random);
  const threads = [
    world.as("zoe").opensPr({ title: "Add frob" }),
    world.as("zoe").opensIssue({ title: "Drop it" }),
  ];
  const stories = threads.map((thread) => {
    world.as("alice").says(thread, "@bot fcp merge");
    return { thread, approved: new Set(["alice"]), concerns: new Set(), helps: 0, issues: [] };
  });
  try {
    for (let step = 0; step < 12; step++) {
      random.pick(DEEDS)(world, random.pick(stories), random.pick(TEAM), step);
      await storm.pass(random.pick(["1s", "20s", "1m", "1h"]));
    }
    await storm.calm();
    for (const story of stories) check(world, story, false);

    const [vote, , concern] = DEEDS;
    for (const story of stories) {
      for (const login of story.concerns) concern(world, story, login);
      for (const login of TEAM.filter((member) => !story.approved.has(member))) vote(world, story, login);
    }
    await storm.pass("1m");
    await storm.calm();
    for (const duration of ["241h", "1m", "1m"]) await storm.pass(duration);
    await storm.calm();
    for (const story of stories) check(world, story, true);
    expect(
      world.repo.threads
        .slice(2)
        .map(({ title }) => title)
        .sort(),
    ).toEqual(stories[1].issues.sort());
    expect(storm.kills + storm.overlaps).toBeGreaterThan(0);
  } catch (error) {
    if (SEEDS.length === 1) console.log(threads.map((thread) => timelineOf(world, thread)).join("\n\n"));
    throw error;
  }
});
