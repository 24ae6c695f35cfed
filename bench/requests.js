import { isWrite } from "../dist/sandbox/github/api/traffic.js";
import { World } from "../dist/sandbox/world.js";
import { row } from "./figures.js";
import { TEAM } from "./stage.js";

async function playFcp(world) {
  const pull = world.as("zoe").opensPr({ title: "Add frob" });
  world.as("alice").says(pull, "@bot fcp merge");
  for (const login of ["bob", "carol"]) {
    await world.wait("1h");
    world.as(login).ticks(pull);
  }
  await world.wait("10d");
}

/** What things cost against GitHub's limits. These are counts, the same on every machine. */
export async function requests() {
  const world = await World.start({
    config: { teams: { lang: { members: TEAM } } },
    settings: { catchUpEvery: 1000 * 86_400_000 },
  });
  const madeBy = async (story) => {
    const before = world.traffic.requests.length;
    await story();
    await world.settle();
    // Requests signed as the App, and those answered 304, use none of an installation's quota.
    return world.traffic.requests
      .slice(before)
      .filter(({ path, status }) => !path.startsWith("/app") && status !== 304);
  };
  try {
    await playFcp(world);
    const fcp = await madeBy(() => playFcp(world));
    const chatter = await madeBy(() =>
      world.as("zoe").says(world.as("zoe").opensIssue({ title: "Hello" }), "Any news, @alice?"),
    );
    return [
      row("Five-person FCP with two ticks, writing requests", fcp.filter(isWrite).length, "", { atMost: 12 }),
      row("Five-person FCP with two ticks, all requests", fcp.length, ""),
      row("An ordinary comment on an unrelated thread, requests", chatter.length, "", { atMost: 0 }),
    ];
  } finally {
    await world.stop();
  }
}
