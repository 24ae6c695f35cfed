// What things cost against GitHub's limits. These are counts on the simulated clock, the same on every machine.
import { isPaid, isWrite } from "../dist/sandbox/github/api/traffic.js";
import { World } from "../dist/sandbox/world.js";
import { MINUTE, WEEK } from "../dist/text/duration.js";
import { row } from "./figures.js";
import { isAnswerOn, openBacklog, QUOTA, TEAMS } from "./stage.js";

const QUIET_REPOS = 200;
const QUIET_HOURS = 12;
const LARGE = { issues: 9500, pulls: 900, tracking: 1500 };

async function inWorld(options, measure) {
  const world = await World.start({ config: { teams: TEAMS }, ...options });
  Object.assign(world.traffic.conditions, { quota: QUOTA, etagsExpire: true });
  return measure(world).finally(() => world.stop());
}

async function paidFor(world, story) {
  const before = world.traffic.requests.length;
  await story();
  await world.settle();
  return world.traffic.requests.slice(before).filter(isPaid);
}

async function roundTrips(world, thread, story) {
  const count = world.traffic.countRoundTrips(isAnswerOn(thread));
  story();
  await world.settle();
  return count();
}

async function playFcp(world) {
  const pull = world.as("zoe").opensPr({ title: "Add frob" });
  world.as("alice").says(pull, "@bot fcp merge");
  for (const login of ["bob", "carol"]) {
    await world.wait("1h");
    world.as(login).ticks(pull);
  }
  await world.wait("10d");
}

async function sequential(world) {
  const [alice, bob, carol, zoe] = ["alice", "bob", "carol", "zoe"].map((login) => world.as(login));
  const counts = { propose: [], vote: [] };
  for (const open of [zoe.opensIssue, zoe.opensPr]) {
    const thread = open({ title: "Add frob" });
    await world.wait("1h");
    counts.propose.push(await roundTrips(world, thread, () => alice.says(thread, "@bot fcp merge")));
    for (const vote of [() => bob.ticks(thread), () => carol.says(thread, "@bot reviewed")]) {
      await world.wait("1h");
      counts.vote.push(await roundTrips(world, thread, vote));
    }
  }
  return [
    row("Sequential requests to answer `fcp merge`", Math.max(...counts.propose), "", { atMost: 3 }),
    row("Sequential requests to answer a vote", Math.max(...counts.vote), "", { atMost: 2 }),
  ];
}

export const requests = () =>
  inWorld({ settings: { catchUpEvery: 1000 * WEEK } }, async (world) => {
    await playFcp(world);
    const fcp = await paidFor(world, () => playFcp(world));
    const chatter = await paidFor(world, () =>
      world.as("zoe").says(world.as("zoe").opensIssue({ title: "Hello" }), "Any news, @alice?"),
    );
    return [
      ...(await sequential(world)),
      row("Five-person FCP with two ticks, writing requests", fcp.filter(isWrite).length, "", { atMost: 12 }),
      row("Five-person FCP with two ticks, paid requests", fcp.length, ""),
      row("An ordinary comment on an unrelated thread, requests", chatter.length, "", { atMost: 0 }),
    ];
  });

async function costPerHour(world, count) {
  const files = { ".github/fcpbot.yml": JSON.stringify({ preset: "semver", teams: TEAMS }) };
  for (let index = 1; index < count; index++)
    world.as("zoe").opensIssue({ title: "Hello" }, world.admin.createsRepo(`acme/quiet-${index}`, { files }));
  await world.wait("2h");
  return (await paidFor(world, () => world.wait(`${QUIET_HOURS}h`))).length / count / QUIET_HOURS;
}

export async function quiet() {
  const options = { config: { preset: "semver", teams: TEAMS }, settings: { catchUpEvery: 10 * MINUTE } };
  const costOf = (count) => inWorld(options, (world) => costPerHour(world, count));
  return [
    row(`Paid requests an hour per quiet repository, of ${QUIET_REPOS}`, await costOf(QUIET_REPOS), "", {
      atMost: 0.5,
    }),
    row("The same, for an installation's only repository", await costOf(1), ""),
  ];
}

export const install = () =>
  inWorld({ settings: { catchUpEvery: 10 * MINUTE } }, async (world) => {
    const config = { preset: "rust", teams: TEAMS, features: {}, breaking: {}, check: {} };
    const repo = world.admin.createsRepo("globex/large", {
      files: { ".github/fcpbot.yml": JSON.stringify(config) },
    });
    await world.stopBot();
    const pulls = openBacklog(world, repo, LARGE);
    // Old enough for every tracking issue's reminder to be due.
    await world.wait("52w");
    await world.startBot();
    const paid = await paidFor(world, async () => {
      world.admin.installs("globex");
      await world.wait("3h");
    });
    if (!pulls.every((pull) => world.check(pull))) throw new Error("A pull request got no check.");
    const left = (100 * world.traffic.conditions.lowestRemaining) / QUOTA;
    const ours = paid.filter(({ path }) => !path.startsWith("/repos/acme/"));
    return [
      row("Paid requests to install on the large repository", ours.length, "", { atMost: 4000 }),
      row("The least of the quota left meanwhile", left, "%", { atLeast: 20 }),
    ];
  });
