import { expect, test } from "@jest/globals";
import { startPlayground } from "../../src/sandbox/playground/server.js";

test("a visitor takes a removed export to a major release, as the seeded one went", async () => {
  const { url, session, stop } = await startPlayground({ library: true, port: 0, now: Date.UTC(2027, 2, 1) });
  try {
    const { world, dashboardUrl } = session;
    const post = async (path, fields) =>
      (
        await fetch(url + path, {
          method: "POST",
          body: new URLSearchParams(fields),
          headers: { origin: url },
        })
      ).text();
    const notes = async () =>
      (await fetch(`${dashboardUrl}/repos/acme/widgets/notes?format=markdown`)).text();
    expect(await notes()).toMatch(/for 3\.0\.0.*Call `invalidate\(\)`.*## Removed\n\n- `repaint`/s);

    expect(await (await fetch(`${dashboardUrl}/repos/acme/widgets`)).text()).toContain("and since removed");

    const pull = world.repo.threads.find(({ title }) => title === "Tidy the grid");
    const path = `/acme/widgets/pull/${pull.number}`;
    expect(world.check(pull).conclusion).not.toBe("success");
    await post(path, { do: "comment", body: "@bot fcp merge" });
    await world.together(() => world.as("bob").ticks(pull));
    await post("/clock", { by: "10d" });
    expect(world.check(pull).conclusion).toBe("success");
    await post(path, { do: "merge" });
    const issue = world.repo.threads.findLast(({ title }) => title.startsWith("Tracking issue for breaking"));
    expect([issue.closed, await (await fetch(`${url}/releases`)).text()]).toEqual([
      undefined,
      expect.stringContaining('value="v4.0.0"'),
    ]);
    await post("/releases", { tag: "v4.0.0" });
    expect(issue.closed).toBeDefined();
    expect(await notes()).toMatch(/for 4\.0\.0.*Call `grid\(\)`.*## Removed\n\n- `legacyGrid`/s);

    expect(await post("/reset", { sample: "language" })).toContain("Add a dark theme");
  } finally {
    await stop();
  }
});
