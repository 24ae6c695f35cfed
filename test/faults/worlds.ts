import { afterEach } from "@jest/globals";
import { World } from "../../src/sandbox/world.js";

const CONFIG = { teams: { lang: { members: ["alice", "bob", "carol"] } }, fcp: { remind: false } };

const worlds = [];
afterEach(() => Promise.all(worlds.splice(0).map((world) => world.stop())));

/** A world that is stopped after the test, with `lang` as alice, bob and carol. */
export async function start(options = {}) {
  const world = await World.start({ config: CONFIG, ...options });
  worlds.push(world);
  const [alice, bob, carol, zoe] = ["alice", "bob", "carol", "zoe"].map((login) => world.as(login));
  return { world, alice, bob, carol, zoe, admin: world.admin };
}

/** The same, with an issue on which alice has proposed to merge. One more approval starts the clock. */
export async function proposed(options = {}) {
  const cast = await start(options);
  const issue = cast.zoe.opensIssue({ title: "Add frob" });
  cast.alice.says(issue, "@bot fcp merge");
  await cast.world.settle();
  return { ...cast, issue };
}

/** The same, in its final comment period. */
export async function running(options = {}) {
  const cast = await proposed(options);
  cast.bob.ticks(cast.issue);
  await cast.world.settle();
  return cast;
}

export const phaseOf = (world, thread) =>
  ({
    "proposed-final-comment-period": "proposed",
    "final-comment-period": "running",
    "finished-final-comment-period": "finished",
  })[world.labels(thread).find((label) => label.endsWith("final-comment-period"))];

export const lastWord = (world, thread) => world.botComments(thread).at(-1).body;

/** Another repository with the same config. */
export const otherRepo = (world, name, options = {}) =>
  world.admin.createsRepo(name, { files: { ".github/fcpbot.yml": JSON.stringify(CONFIG) }, ...options });

/** From now on GitHub does not tell who edited a comment. */
export const withoutHistory = (world) =>
  world.traffic.fail({ on: ({ body }) => body.includes("userContentEdits"), status: 404, times: Infinity });
