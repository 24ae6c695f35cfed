// How long a person waits for the bot's first visible answer, with throttling on and a GitHub that takes its time.
import { setTimeout as sleep } from "node:timers/promises";
import { row } from "./figures.js";
import { deliverInTurn, isAnswerOn, openBacklog, propose, QUOTA, startStage, TEAMS } from "./stage.js";

const LATENCY = 200;
const PULLS = 60;
const REPOS = 200;
/** People who write faster than this meet GitHub's own limits. */
const BETWEEN_COMMANDS = 1500;
const GOAL = { atMost: 2000 };

/** From sending the webhook until the answer has reached GitHub. */
async function answerTime(world, thread, act) {
  world.webhooks.drop();
  act();
  const isAnswer = isAnswerOn(thread);
  let stopWatching;
  const answered = new Promise((resolve) => {
    stopWatching = world.traffic.intercept(
      (request) => void (isAnswer(request) && resolve(performance.now())),
    );
  });
  const sent = performance.now();
  await deliverInTurn(world);
  return (await answered.finally(stopWatching)) - sent + LATENCY / 2;
}

/** The slowest of two each of `help`, `fcp merge` and a tick. */
async function slowestAnswer(world) {
  const [alice, bob, zoe] = ["alice", "bob", "zoe"].map((login) => world.as(login));
  const times = [];
  for (const title of ["Add frob", "Add knob"]) {
    const issue = zoe.opensIssue({ title });
    for (const act of [
      () => alice.says(issue, "@bot help"),
      () => alice.says(issue, "@bot fcp merge"),
      () => bob.ticks(issue),
    ]) {
      await sleep(BETWEEN_COMMANDS);
      times.push(await answerTime(world, issue, act));
    }
  }
  return Math.max(...times);
}

/** A figure counts only if the other work had begun, and was still going on at the end. */
function requireUnderWay(items, isDone) {
  if (!items.some(isDone) || items.every(isDone)) throw new Error("The background work was not under way.");
}

async function duringScan(world) {
  const pulls = openBacklog(world, world.repo, { pulls: PULLS });
  world.configure({ teams: TEAMS, features: {}, check: {} });
  await world.webhooks.deliver();
  const slowest = await slowestAnswer(world);
  requireUnderWay(pulls, (pull) => world.check(pull));
  return slowest;
}

/** A start sweeps every repository. The scan goes on too. */
async function duringSweep(world) {
  await world.stopBot();
  const repos = Array.from({ length: REPOS }, (_, index) => world.admin.createsRepo(`acme/quiet-${index}`));
  world.webhooks.drop();
  await world.startBot();
  const slowest = await slowestAnswer(world);
  const paths = new Set(world.traffic.requests.map(({ path }) => path));
  requireUnderWay(repos, ({ name }) => paths.has(`/repos/acme/${name}/issues`));
  return slowest;
}

/** `stage` says which store, and how many replicas. */
export async function answerTimes(stage, withIdle = false) {
  const world = await startStage({ ...stage, settings: { throttle: true } });
  try {
    await propose(world, 1);
    Object.assign(world.traffic.conditions, { latency: LATENCY, quota: QUOTA });
    const idle = withIdle ? await slowestAnswer(world) : undefined;
    return { idle, scan: await duringScan(world), sweep: await duringSweep(world) };
  } finally {
    await world.stop();
  }
}

export async function answers() {
  const { idle, scan, sweep } = await answerTimes({}, true);
  return [
    row("Slowest first answer, with nothing else to do", idle, "ms"),
    row(`The same, while a config push has ${PULLS} pull requests scanned`, scan, "ms", GOAL),
    row(`The same, while ${REPOS} repositories are swept`, sweep, "ms", GOAL),
  ];
}
