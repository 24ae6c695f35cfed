import { startServer } from "../../src/runtime/server.js";
import { World } from "../../src/sandbox/world.js";
import { backUp, restore } from "./backups.js";

/** Mulberry32: the same seed gives the same story. */
export function dice(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  return { next, chance: (odds) => next() < odds, pick: (items) => items[Math.floor(next() * items.length)] };
}

class Crash extends Error {}

function crashed(error) {
  if (!(error instanceof Crash)) throw error;
}

/**
 * A world in which, while `raging`, requests fail before or after taking effect, webhooks go astray, and the bot
 * dies: at any request, or at any SQL statement. Once dead it can reach neither GitHub nor its store. Its clock may
 * be wrong, and its store may go back to a backup or be lost.
 */
export async function chaoticWorld(plot, options) {
  const random = dice(plot.next() * 2 ** 31);
  const storm = { raging: false, crashes: 0, failures: 0, strays: 0, tamperings: [] };
  const skew = plot.pick([0, 0, 10, -10, 45]) * 60_000;
  const backups = ["lost"];
  let dead = false;
  const dies = (odds) => {
    if (!dead && storm.raging && random.chance(odds)) {
      dead = true;
      storm.crashes++;
    }
    return dead;
  };
  const mortality = {
    transformQuery({ node }) {
      if (dies(0.002)) throw new Crash();
      return node;
    },
    transformResult: async ({ result }) => result,
  };
  const world = await World.start({
    ...options,
    async startBot(settings) {
      const server = await startServer({ ...settings, clock: () => settings.clock() + skew });
      const { store } = server.bot.services;
      store.db = store.db.withPlugin(mortality);
      dead = false;
      const nextDue = async () => ((await server.bot.nextDue()) ?? Infinity) - skew;
      return { ...server, bot: { ...server.bot, nextDue } };
    },
  });
  world.traffic.intercept(({ method, path }) => {
    const writes = method !== "GET" && path !== "/graphql";
    if (dead) return { status: "reset" };
    if (dies(writes ? 0.06 : 0.005)) return { status: "reset", applied: random.chance(0.7) };
    if (!storm.raging || !random.chance(writes ? 0.2 : 0.04)) return undefined;
    storm.failures++;
    const status = random.pick([500, 502, 503, 504, "reset", 429]);
    return { status, applied: status !== 429 && random.chance(0.5) };
  });

  /** Lets the time pass, starting the bot again each time it dies. */
  async function survive(duration) {
    await world.wait(duration).catch(crashed);
    while (dead)
      await world
        .restart()
        .then(() => world.wait(0))
        .catch(crashed);
  }

  /** Only a webhook says who ticked a box, so one about an edit may fail or be late, but is not lost without trace. */
  const late = [];
  function scatterWebhooks() {
    const { webhooks } = world;
    const strays = (odds) => () => random.chance(odds) && ++storm.strays > 0;
    webhooks.drop((webhook) => webhook.action !== "edited" && strays(0.1)());
    webhooks.fail(strays(0.1));
    late.push(...webhooks.drop((webhook) => webhook.action !== "edited" && strays(0.15)()));
    webhooks.repeat(strays(0.15));
    if (random.chance(0.3)) webhooks.pending.push(...late.splice(0));
    webhooks.pending = webhooks.pending
      .map((webhook) => ({ webhook, place: random.next() }))
      .sort((a, b) => a.place - b.place)
      .map(({ webhook }) => webhook);
  }

  return {
    world,
    storm,
    skew,
    /** Now and then a backup is made, or the store is replaced with any earlier one, or with none. */
    async tamper() {
      if (!plot.chance(0.2)) return;
      await world.stopBot().catch(crashed);
      // A store that is lost before the bot has left any trace is a new installation.
      const hasTraces = world.repo.threads.slice(0, 2).every((thread) => world.statusComment(thread));
      const choices = backups.slice(hasTraces ? 0 : 1);
      const [wantsBack, choice] = [plot.chance(0.6), plot.pick(choices)];
      const goesBack = wantsBack && choice !== undefined;
      if (!goesBack) backups.push(`backup-${backups.length}`);
      const name = goesBack ? choice : backups.at(-1);
      (goesBack ? restore : backUp)(world, name);
      storm.tamperings.push({ at: world.github.stamp(), line: `${goesBack ? "restored" : "made"} ${name}` });
      scatterWebhooks();
      await world.startBot().catch(crashed);
      await survive(0);
    },
    async pass(duration) {
      scatterWebhooks();
      await survive(duration);
    },
    /** The faults end, everything that was late arrives, and the bot gets time to catch up. */
    async calm() {
      storm.raging = false;
      world.webhooks.pending.push(...late.splice(0));
      await survive("20m");
      await world.restart();
      await world.wait("20m");
    },
  };
}
