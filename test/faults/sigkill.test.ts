import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { markersIn } from "../../src/messages/markers.js";
import { eventually, liveWorld, serve } from "../serving.js";
import { dice } from "./chaos.js";

/** `KILLS=50` runs more. */
const KILLS = Number(process.env.KILLS ?? 3);
const SENDERS = 10;

test(
  `${KILLS} SIGKILLs under load lose no acknowledged delivery, and repeat no notice`,
  async () => {
    const random = dice(1);
    const world = await liveWorld({ config: { teams: { lang: ["alice", "bob"] } } });
    // Catch-up would find a lost command again, and so hide the loss.
    world.traffic.fail({
      on: ({ path }) => /\/(issues|pulls)(\/comments)?$/.test(path),
      status: 404,
      times: Infinity,
    });
    const acknowledged = [];

    async function sendUntilDead(url) {
      for (;;) {
        const issue = world.as("zoe").opensIssue({ title: "Add frob" });
        world.as("alice").says(issue, "@bot fcp merge");
        const webhook = world.webhooks.drop().at(-1);
        const response = await fetch(url, {
          method: "POST",
          headers: world.webhooks.headersOf(webhook),
          body: webhook.json,
        }).catch(() => undefined);
        if (!response) return;
        if (response.ok) acknowledged.push(issue);
        await sleep(random.next() * 100);
      }
    }

    let server;
    try {
      for (let kill = 0; kill < KILLS; kill++) {
        server = await serve(world.env);
        const before = acknowledged.length;
        const senders = Array.from({ length: SENDERS }, () => sendUntilDead(server.webhookUrl));
        await eventually(() => expect(acknowledged.length).toBeGreaterThan(before));
        await sleep(random.next() * 500);
        await server.kill("SIGKILL");
        await Promise.all(senders);
      }
      server = await serve(world.env);
      const lost = () =>
        acknowledged.filter((issue) => !world.labels(issue).includes("proposed-final-comment-period"));
      await eventually(() => expect(lost().map(({ number }) => number)).toEqual([]), 60_000 + KILLS * 10_000);
      const markers = acknowledged.map((issue) =>
        world
          .botComments(issue)
          .flatMap(({ body }) => markersIn(body))
          .join(),
      );
      expect(new Set(markers)).toEqual(new Set(["status-1"]));
      if (process.env.KILLS)
        console.log(`${KILLS} kills, ${acknowledged.length} acknowledged, ${lost().length} lost`);
    } finally {
      await server?.kill("SIGKILL");
      await world.stop();
    }
  },
  120_000 + KILLS * 30_000,
);
