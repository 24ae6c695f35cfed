import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterEach, describe, expect, test } from "@jest/globals";
import { phaseOf, proposed, running, start } from "../faults/worlds.js";

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** A service on loopback that keeps what it accepts. */
async function service(answer = "ok") {
  const state = { status: 200, answer, accepted: [], url: "" };
  const server = createServer(async (request, response) => {
    const body = await text(request);
    if (state.status === 200) state.accepted.push({ path: request.url, headers: request.headers, body });
    response.writeHead(state.status).end(state.answer);
  }).listen(0, "127.0.0.1");
  servers.push(server);
  await once(server, "listening");
  state.url = `http://127.0.0.1:${server.address().port}`;
  return state;
}

async function chat(privateRepos = []) {
  const [slack, zulip] = [await service(), await service()];
  const account = { url: zulip.url, email: "bot@example.com", apiKey: "key", channel: "decisions" };
  return {
    slack,
    zulip,
    settings: { chat: { slack: { url: slack.url }, zulip: account, privateRepos } },
    slackTexts: () => slack.accepted.map(({ body }) => JSON.parse(body).text),
    zulipPosts: () => zulip.accepted.map(({ body }) => Object.fromEntries(new URLSearchParams(body))),
  };
}

describe("chat", () => {
  test("hears of each phase once, on Zulip under one topic per proposal", async () => {
    const { settings, zulip, slackTexts, zulipPosts } = await chat();
    const { world, alice, zoe, issue } = await running({ settings });
    zoe.editsThread(issue, { title: "Add frob, renamed" });
    await world.wait("10d");
    alice.says(issue, "@bot fcp close");
    world.webhooks.redeliverAll();
    await world.restart();

    expect(slackTexts().map((message) => message.split("\n")[1])).toEqual([
      "alice proposes to merge, for review by lang.",
      "The proposal to merge is in its final comment period, until 2027-01-14 09:00 UTC.",
      "The proposal to merge is accepted.",
      "alice proposes to close, for review by lang.",
    ]);
    const first = "acme/widgets#1: proposal to merge";
    expect(zulipPosts().map(({ topic }) => topic)).toEqual([
      first,
      first,
      first,
      "acme/widgets#1: proposal to close (2)",
    ]);
    expect(zulipPosts()[0]).toMatchObject({ type: "stream", to: "decisions" });
    expect(zulip.accepted[0]).toMatchObject({
      path: "/api/v1/messages",
      headers: { authorization: `Basic ${btoa("bot@example.com:key")}` },
    });
  });

  test("hears of new MCPs, reviews and goal pings", async () => {
    const { settings, zulipPosts } = await chat();
    const config = {
      teams: { lang: ["alice"] },
      mcp: {},
      goals: {},
      releases: { anchor: { version: "1.0.0", date: "2027-01-01" } },
    };
    const { world, alice, zoe } = await start({ settings, config });
    zoe.opensIssue({ title: "Rewrite it", labels: ["major-change"] });
    const goal = zoe.opensIssue({ title: "Be fast", labels: ["C-goal"], assignees: ["zoe"] });
    await world.settle();
    alice.says(goal, "@bot cycle review");
    await world.wait("4w");
    expect(zulipPosts().map(({ topic }) => topic)).toEqual([
      "acme/widgets#1: major change",
      "acme/widgets#3: release-cycle review",
      "acme/widgets#2: goal",
    ]);
  });

  test("that is down delays nothing else, and catches up in order", async () => {
    const { settings, slack, slackTexts, zulipPosts } = await chat();
    slack.status = 503;
    const { world, issue } = await running({ settings });
    expect([phaseOf(world, issue), slackTexts().length, zulipPosts().length]).toEqual(["running", 0, 2]);
    slack.status = 200;
    await world.wait("1m");
    expect(slackTexts()).toEqual([
      expect.stringContaining("proposes"),
      expect.stringContaining("final comment period"),
    ]);
  });

  test.each([
    [[], 0],
    [["acme/gadgets"], 0],
    [["ACME/widgets"], 1],
    [["acme/*"], 1],
  ])("hears of a private repository only by opt-in: %j", async (privateRepos, count) => {
    const { settings, slackTexts } = await chat(privateRepos);
    await proposed({ settings, private: true });
    expect(slackTexts()).toHaveLength(count);
  });

  test("does not hear of a repository that turned private while the news waited", async () => {
    const { settings, slack, slackTexts } = await chat();
    slack.status = 503;
    const { world, admin } = await proposed({ settings });
    admin.setsPrivate(world.repo, true);
    await world.settle();
    slack.status = 200;
    await world.wait("1h");
    expect(slackTexts()).toEqual([]);
  });

  test("is pinged by no title", async () => {
    const { settings, slackTexts, zulipPosts } = await chat();
    const { world, alice, zoe } = await start({ settings });
    alice.says(
      zoe.opensIssue({ title: "<!channel> <@U1> @here @**all** [x](http://a.test)" }),
      "@bot fcp merge",
    );
    await world.settle();
    expect(slackTexts()[0]).not.toMatch(/<[!@]|@\w/);
    expect(zulipPosts()[0].content).not.toMatch(/@[*&]|\[x\]/);
  });
});

describe("TEAMS_URL", () => {
  const rosterOf = (...members) =>
    JSON.stringify({ teams: { "T-lang": { name: "Language", ping: "acme/lang", members } } });

  async function propose(world) {
    const issue = world.as("zoe").opensIssue({ title: "Add frob" });
    world.as("alice").says(issue, "@bot fcp merge");
    await world.settle();
    return issue;
  }

  test("gives the teams, is followed, and its last good copy serves while it is down or broken", async () => {
    const roster = await service(rosterOf("alice", "bob"));
    const { world } = await start({ config: {}, settings: { teamsUrl: roster.url } });
    expect(world.labels(await propose(world))).toContain("T-lang");

    roster.answer = rosterOf("alice", "carol");
    await world.wait("1w");
    for (const trouble of [{ status: 500 }, { status: 200, answer: "<html>" }, { answer: '{"teams": {}}' }]) {
      Object.assign(roster, trouble);
      await world.restart();
      expect(world.boxes(await propose(world)).unticked).toEqual(["carol"]);
    }
  });

  test("fills a configured team that lists nobody, which keeps its own settings", async () => {
    const roster = await service(rosterOf("alice", "bob", "carol"));
    const { world } = await start({
      config: { teams: { lang: { away: ["carol"] } } },
      settings: { teamsUrl: roster.url },
    });
    expect(world.boxes(await propose(world)).unticked).toEqual(["bob"]);
  });

  test("that has never answered holds a proposal back, rather than asking the wrong people", async () => {
    const roster = await service(rosterOf("alice", "bob"));
    roster.status = 503;
    const { world } = await start({
      config: {},
      writers: ["alice", "mallory"],
      settings: { teamsUrl: roster.url },
    });
    const issue = await propose(world);
    expect(world.botComments(issue)).toEqual([]);
    roster.status = 200;
    await world.wait("1m");
    expect(world.boxes(issue).unticked).toEqual(["bob"]);
  });
});
