import { expect, test } from "@jest/globals";
import { markerOf, markersIn } from "../../src/messages/markers.js";
import { chaoticWorld, dice } from "./chaos.js";

/** `CHAOS_SEEDS=1-2000` runs more. A seed fixes the story; where the faults strike also depends on timing. */
const [FIRST, LAST] = (process.env.CHAOS_SEEDS ?? "1-3").split("-").map(Number);
const SEEDS = Array.from({ length: (LAST ?? FIRST) - FIRST + 1 }, (_, index) => FIRST + index);

const TEAM = ["alice", "bob", "carol"];
const LABELS = ["A-one", "A-two"];
const config = { teams: { lang: { members: TEAM } }, fcp: { remind: false }, breaking: {}, check: {} };

/** What people have done on a thread, kept without the bot's code. */
function begin(world, thread) {
  world.as("alice").says(thread, "@bot fcp merge");
  return {
    thread,
    approved: new Set(["alice"]),
    concerns: new Map(),
    labels: new Set(),
    polls: [],
    issues: new Set(),
    helps: 0,
  };
}

const toggle = (set, item, on) => (on ? set.add(item) : set.delete(item));

const DEEDS = {
  vote({ who, login, story, random }) {
    const approves = random.chance(0.7);
    who.says(story.thread, approves ? "@bot reviewed" : "@bot unreviewed");
    toggle(story.approved, login, approves);
  },
  tick({ world, who, login, story }) {
    const status = world.botComments(story.thread).find(({ body }) => markersIn(body).includes("status-1"));
    if (!status) return;
    const ticks = status.body.includes(`[ ] @${login}`);
    who.edits(
      status,
      status.body.replace(`[${ticks ? " " : "x"}] @${login}`, `[${ticks ? "x" : " "}] @${login}`),
    );
    toggle(story.approved, login, ticks);
  },
  concern({ who, login, story, name }) {
    who.says(story.thread, `@bot concern ${name}`);
    story.concerns.set(name, login);
  },
  resolve({ world, story }) {
    const [[name, author] = []] = story.concerns;
    if (name) world.as(author).says(story.thread, `@bot resolve ${name}`);
    story.concerns.delete(name);
  },
  label({ who, story, random }) {
    const [label, on] = [random.pick(LABELS), random.chance(0.7)];
    who.says(story.thread, `@bot label ${on ? "+" : "-"}${label}`);
    toggle(story.labels, label, on);
  },
  poll({ who, story, name }) {
    who.says(story.thread, `@bot poll Is ${name} good?`);
    story.polls.push(`Is ${name} good?`);
  },
  issue({ who, story, name }) {
    who.says(story.thread, story.thread.pull ? "@bot breaking frob\n@bot impact 3" : `@bot track ${name}`);
    story.issues.add(`Tracking issue for ${story.thread.pull ? "breaking change: frob" : name}`);
  },
  help({ who, story }) {
    who.says(story.thread, "@bot help");
    story.helps++;
  },
};
const ODDS = [
  "vote",
  "vote",
  "tick",
  "tick",
  "tick",
  "concern",
  "resolve",
  "resolve",
  "label",
  "poll",
  "issue",
  "help",
];

function check(world, story, finished) {
  const { thread, approved, concerns } = story;
  const bodies = world.botComments(thread).map(({ body }) => body);
  const saying = (text) => bodies.filter((body) => body.includes(text));
  const running = !finished && approved.size >= 2 && concerns.size === 0;

  // No command is lost.
  const [status] = saying("fcpbot:status-1");
  expect(TEAM.filter((login) => status.includes(`[x] @${login}`))).toEqual([...approved].sort());
  expect([...status.matchAll(/🛑 \[(\w+)\]/g)].map(([, name]) => name).sort()).toEqual(
    [...concerns.keys()].sort(),
  );
  expect(saying("could not run")).toEqual([]);

  // Nothing exists twice.
  const markers = bodies.flatMap(markersIn);
  expect(markers).toEqual([...new Set(markers)]);
  expect(saying("### Proposal")).toHaveLength(1);
  expect(story.polls.map((question) => saying(question).length)).toEqual(story.polls.map(() => 1));
  expect(saying("| Command |")).toHaveLength(story.helps);
  const bells = bodies
    .map((body) => /^(🔔|⏸|✅ The final)/mu.exec(body)?.[1].slice(0, 2).trim() ?? "")
    .join("");
  expect(bells).toMatch(finished ? /^(🔔⏸)*🔔✅$/u : running ? /^(🔔⏸)*🔔$/u : /^(🔔⏸)*$/u);

  // The labels and the check match the state.
  const phase = finished
    ? ["finished-final-comment-period", "to-announce"]
    : [running ? "final-comment-period" : "proposed-final-comment-period"];
  const extras = [
    concerns.size > 0 && "has-concerns",
    thread.pull && story.issues.size > 0 && "breaking-change",
  ].filter(Boolean);
  expect(world.labels(thread).sort()).toEqual(
    [...phase, ...extras, ...story.labels, "T-lang", "disposition-merge"].sort(),
  );
  if (!thread.pull) return;
  expect(world.check(thread).conclusion).toBe(finished ? "success" : "action_required");
}

/** Neither the finish nor a green check comes before the announced end, by the bot's clock. */
function checkTimes(world, thread, skew) {
  const comments = world.botComments(thread);
  const last = (text) => comments.findLast(({ body }) => body.includes(text));
  const [, day, time] = /\*\*(\S+) (\S+) UTC\*\*/.exec(last("🔔").body);
  const end = Date.parse(`${day}T${time}Z`) - skew - 60_000;
  expect(last("fcpbot:finished").createdAt).toBeGreaterThanOrEqual(end);
  const proposedAt = last("fcpbot:status-1").createdAt;
  const passes = thread.pull
    ? thread.repo.checkRuns.filter(({ conclusion }) => conclusion === "success")
    : [];
  expect(passes.filter(({ startedAt }) => startedAt > proposedAt && startedAt < end)).toEqual([]);
}

/** One line for each thing that happened, with its second. */
function traceOf(world, storm) {
  const happenings = world.repo.threads.flatMap(({ number, history }) =>
    history.map(({ at, by, what, body = "" }) => {
      const ticked = [...body.matchAll(/\[x\] @(\w+)/g)].map(([, login]) => login);
      const gist = markerOf(body) ? `${markerOf(body).id} ${ticked}` : body.slice(0, 40).split("\n")[0];
      return { at, line: `#${number} ${by.login} ${what} ${gist}` };
    }),
  );
  const all = [...happenings, ...storm.tamperings].sort((a, b) => a.at - b.at);
  return all.map(({ at, line }) => `${(at - all[0].at) / 1000} ${line}`).join("\n");
}

test.each(SEEDS)("seed %i loses nothing and repeats nothing", async (seed) => {
  const random = dice(seed);
  const { world, storm, skew, pass, tamper, calm } = await chaoticWorld(random, { config, labels: LABELS });
  try {
    storm.raging = true;
    const threads = [
      world.as("zoe").opensPr({ title: "Add frob" }),
      world.as("zoe").opensIssue({ title: "Drop twiddle" }),
    ];
    const stories = threads.map((thread) => begin(world, thread));
    for (let step = 0; step < 16; step++) {
      const login = random.pick(TEAM);
      DEEDS[random.pick(ODDS)]({
        world,
        who: world.as(login),
        login,
        story: random.pick(stories),
        random,
        name: `n${step}`,
      });
      if (random.chance(0.6)) await pass(random.pick(["1s", "5s", "1m", "1h"]));
      await tamper();
    }
    await calm();
    for (const story of stories) check(world, story, false);

    storm.raging = true;
    for (const story of stories) {
      while (story.concerns.size > 0) DEEDS.resolve({ world, story });
      for (const login of TEAM.filter((member) => !story.approved.has(member)))
        world.as(login).says(story.thread, "@bot reviewed");
      story.approved = new Set(TEAM);
    }
    await pass("1h");
    await calm();
    storm.raging = true;
    await tamper();
    await pass("241h");
    await tamper();
    await calm();
    for (const story of stories) check(world, story, true);
    for (const story of stories) checkTimes(world, story.thread, Math.max(0, skew));
    expect(
      world.repo.threads
        .slice(2)
        .map(({ title }) => title)
        .sort(),
    ).toEqual(stories.flatMap(({ issues }) => [...issues]).sort());
    expect(storm.crashes + storm.failures + storm.strays).toBeGreaterThan(0);
  } catch (error) {
    console.log(`Seed ${seed}, with the clock ${skew} ms ahead:\n${traceOf(world, storm)}`);
    throw error;
  } finally {
    await world.stop();
  }
});
