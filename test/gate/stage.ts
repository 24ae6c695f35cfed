import { afterEach } from "@jest/globals";
import { World, type WorldOptions } from "../../src/sandbox/world.js";

const running: World[] = [];
afterEach(() => Promise.all(running.splice(0).map((world) => world.stop())));

export const TEAMS = { teams: { compiler: { members: ["alice", "bob", "carol"] } } };

/** 2.1.0 comes on 2027-02-12, 39 days into the story. */
export const TRAIN = { releases: { anchor: { version: "2.0.0", date: "2027-01-01" } } };

export const STABILIZE =
  '-#[unstable(feature = "frob", issue = "1")]\n+#[stable(feature = "frob", since = "2.1.0")]\n pub fn frob() {}';

/** A world for one test, with a team of three that alice and bob are on. zoe is an outsider. */
export async function stage(config: object, options: WorldOptions = {}) {
  const world = await World.start({ ...options, config: { ...TEAMS, ...config } });
  running.push(world);
  const [alice, bob, zoe] = ["alice", "bob", "zoe"].map((login) => world.as(login));
  return { world, alice, bob, zoe };
}

/** A body without the hidden markers, ids and hashes that differ from run to run. */
export const steady = (body = "") =>
  body
    .replace(/^<!-- fcpbot:.*\n?/gm, "")
    .replace(/#issuecomment-\d+/g, "#comment")
    .replace(/commit [\da-f]{7}/g, "commit HEAD")
    .trim();
