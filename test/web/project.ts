import { World, type WorldOptions } from "../../src/sandbox/world.js";

export const TOKEN = "open:sesame +1";
export const SIGNED_IN = { authorization: `Bearer ${TOKEN}` };

export const CONFIG = {
  teams: {
    lang: { members: ["alice", "bob", "carol", "dave", "erin"] },
    libs: { members: ["bob", "frank", "grace"] },
  },
  releases: { anchor: { version: "2.0.0", date: "2027-01-01" }, every: "6w" },
  breaking: { team: "lang" },
  features: {},
  mcp: { team: "lang" },
};

export const DEPRECATION = {
  "src/twiddle.ts": "+/** @deprecated use frob */\n export function twiddle() {}",
};

export const startWorld = (options: WorldOptions = {}) =>
  World.start({ config: CONFIG, settings: { dashboardToken: TOKEN }, ...options });

/** A page's words, or those of one of its sections. */
export function wordsOf(page: string, section?: string) {
  const part = section ? page.split(`<section id="${section}"`)[1]?.split("</section>")[0] : page;
  return part
    ?.replace(/<\/?(?:a|time|code)\b[^>]*>/g, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ");
}

export function browse(world: World, headers: Record<string, string> = {}) {
  const get = (path: string) => fetch(world.server?.url + path, { headers, redirect: "manual" });
  return {
    get,
    text: async (path: string) => (await get(path)).text(),
    json: async (path: string) => JSON.parse(await (await get(path)).text()),
  };
}

/** Each line is `login: command`, and the bot hears of one before the next. */
export async function discuss(world: World, thread, ...lines: string[]) {
  for (const line of lines) {
    const [login, command] = line.split(/: (.*)/s);
    world.as(login).says(thread, `@bot ${command}`);
    await world.settle();
  }
  return thread;
}

export async function breakingChange(world: World, declaration: string, impact: string, repo = world.repo) {
  const pull = world.as("zoe").opensPr({ title: `Reject ${declaration}` }, repo);
  await discuss(world, pull, `alice: breaking ${declaration}`, `alice: impact ${impact}`);
  const issue = repo.threads.at(-1);
  world.as("alice").merges(pull);
  await world.settle();
  return issue;
}

/** Something at every stage. It ends on 2027-02-20, eight days after the release of 2.1.0. */
export async function busyProject(world: World, repo = world.repo) {
  const zoe = world.as("zoe");
  const pull = (title: string, ...lines: string[]) => discuss(world, zoe.opensPr({ title }, repo), ...lines);
  const tracking = (name: string, body: string) =>
    zoe.opensIssue({ title: `Tracking issue for ${name}`, body, labels: ["C-tracking-issue"] }, repo);

  const feature = tracking(
    "async iterators",
    "- [x] Implement\n- [x] Test\n- [x] Document\n- [ ] Settle the name of `next`",
  );
  const nominated = await breakingChange(world, "stray_bounds", "42 https://example.org/report", repo);
  zoe.merges(zoe.opensPr({ title: "Deprecate twiddle", files: DEPRECATION }, repo));
  await world.wait("20d");
  const decided = await pull(
    "Stabilize pattern guards",
    "alice: fcp merge lang",
    "bob: reviewed",
    "carol: reviewed",
  );
  await pull("Add a global registry", "frank: fcp close libs", "grace: reviewed");
  await world.wait("21d");
  await discuss(world, nominated, "alice: nominate");
  const warning = await breakingChange(world, "implicit_any_casts", "7", repo);
  const error = await breakingChange(world, "unsound_transmute as error", "2", repo);
  tracking("const generics", "- [x] Design\n- [ ] Implement defaults\n- [ ] Document");
  const running = await pull("Add Widget::retain", "frank: fcp merge libs", "grace: reviewed");
  await world.wait("2d");
  const blocked = await pull(
    "Allow trailing commas in bounds",
    "alice: fcp merge lang libs",
    "bob: reviewed",
    "carol: concern macro ambiguity",
    "dave: concern formatting",
    "dave: resolve formatting",
    "grace: hold",
    "erin: abstain",
    "alice: f? @zoe",
  );
  await world.wait("3d");
  const waiting = await pull("Postpone named arguments", "dave: fcp postpone lang", "erin: reviewed");
  const poll = zoe.opensIssue({ title: "Meeting time" }, repo);
  await discuss(world, poll, "alice: poll lang Move the weekly meeting to Thursday?");
  await world.wait("1d");
  return { feature, nominated, warning, error, decided, running, blocked, waiting, poll };
}
