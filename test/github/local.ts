import { afterEach } from "@jest/globals";
import { connect } from "../../src/github/api.js";
import { readWebhook } from "../../src/github/webhooks.js";
import { createProbot } from "../../src/runtime/server.js";
import { World } from "../../src/sandbox/world.js";

const running = [];
afterEach(() => Promise.all(running.splice(0).map((world) => world.stop())));

const noBot = async () => ({ bot: { settle() {}, nextDue() {} }, stop() {} });

/** The adapter against the local GitHub, with no bot. `heard()` reduces the webhooks sent since it was last called. */
export async function adapterWorld(options = {}) {
  const world = await World.start({ ...options, startBot: noBot });
  running.push(world);
  const { settings, repo, installation } = world;
  const api = connect({
    probot: await createProbot(settings),
    apiUrl: settings.apiUrl,
    clock: () => world.now,
  });
  return {
    world,
    alice: world.as("alice"),
    zoe: world.as("zoe"),
    app: api(),
    remote: {
      api: api(installation.id),
      repo: { id: repo.id, installationId: installation.id, owner: "acme", name: "widgets" },
    },
    heard: () =>
      world.webhooks
        .drop()
        .flatMap(
          ({ guid, event, json }) => readWebhook({ id: guid, name: event, payload: JSON.parse(json) }).events,
        )
        .map(({ event }) => event),
  };
}
