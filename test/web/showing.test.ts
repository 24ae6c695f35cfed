import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { browse, busyProject, wordsOf } from "./project.js";
import { startOnAnyStore } from "./worlds.js";

let world;
let threads;
let visitor;

beforeAll(async () => {
  world = await startOnAnyStore();
  threads = await busyProject(world);
  visitor = browse(world);
});
afterAll(() => world.stop());

const numbers = ({ items }) => items.map(({ thread }) => thread.number);

describe("pages", () => {
  test("the overview has proposals in three groups, and polls", async () => {
    const page = await visitor.text("/");
    for (const words of [
      "lang + libs merge Allow trailing commas in bounds",
      "proposed by alice 4 days ago",
      "Awaiting carol, dave, frank Concern macro ambiguity (carol) On hold by grace",
      "lang 2 of 4 approved, 3 needed libs 1 of 3 approved, 2 needed",
    ])
      expect(wordsOf(page, "proposed")).toContain(words);
    expect(wordsOf(page, "running")).toMatch(/Add Widget::retain.*Ends in 4 days 2027-02-24 09:00 UTC/);
    expect(wordsOf(page, "decided")).toMatch(
      /lang approved Stabilize pattern guards.*libs rejected Add a global/,
    );
    expect(wordsOf(page, "poll")).toMatch(/to Thursday\?.*1 of 5 answered/);
  });

  test("filters ignore case, and stay in links", async () => {
    const page = await visitor.text("/?team=LIBS&repo=Acme/Widgets");
    expect(wordsOf(page)).toContain("1 Proposed 1 Running 1 Decided 0 Polls");
    expect(page).toContain('href="/?repo=acme%2Fwidgets&amp;team=libs&amp;group=decided"');
    expect(page).toContain('<option value="lang">');
  });

  test("a person sees what waits on them", async () => {
    const [carol, grace, zoe] = await Promise.all(
      ["Carol", "grace", "zoe"].map((who) => visitor.text(`/fcp/${who}`)),
    );
    expect(wordsOf(carol, "review")).toMatch(/trailing commas.*named arguments/);
    expect(wordsOf(carol, "blocking")).toContain("macro ambiguity");
    expect(wordsOf(grace, "review")).toContain("Nothing needs your review.");
    expect(wordsOf(grace, "blocking")).toContain("On hold by grace");
    expect(wordsOf(zoe, "feedback")).toMatch(/trailing commas.*asked by alice/);
    expect((await visitor.get("/fcp?login=%40zoe+")).headers.get("location")).toBe("/fcp/zoe");
  });

  test("a final slash makes no difference", async () => {
    expect(await visitor.text("/fcp/carol/")).toBe(await visitor.text("/fcp/carol"));
  });

  test("a thread's page has its audit trail", async () => {
    const page = await visitor.text(`/repos/acme/widgets/${threads.decided.number}`);
    expect(wordsOf(page, "trail")).toMatch(
      /2027-01-24 09:00 UTC alice proposed.*carol approved.*The bot started.*2027-02-03 09:00 UTC The bot finished/,
    );
  });

  test("a repository's page says what breaks when, and draws it", async () => {
    const page = await visitor.text("/repos/acme/widgets");
    for (const words of [
      "An error from 2.2.0 (2027-03-26), with no warning period.",
      "Warns from 2.2.0 (2027-03-26). May become an error, in 2.3.0 (2027-05-07) at the earliest.",
      "twiddle: deprecated from 2.1.0 (2027-02-12), and due for review at 2.3.0",
    ])
      expect(wordsOf(page, "timeline")).toContain(words);
    // 2.2.0 is the third of seven releases, and the bar is one release long.
    expect(page).toContain('<rect class="warning" x="35.71%" width="14.29%"');
    expect(wordsOf(page, "features")).toMatch(/async iterators.*3 of 4 done/);
  });

  test.each(["/", "/fcp/carol", "/repos", "/repos/acme/widgets", "/repos/acme/widgets/3", "/nowhere"])(
    "%s needs nothing that its policy forbids",
    async (path) => {
      const response = await visitor.get(path);
      const page = await response.text();
      expect(response.headers.get("content-security-policy")).toMatch(
        /^default-src 'none'; style-src 'self';/,
      );
      expect(response.headers.get("referrer-policy")).toBe("no-referrer");
      expect(response.headers.get("cache-control")).toBe("no-cache");
      expect(page).not.toMatch(/<script|<style| style=/);
      const sheet = await visitor.get(/rel="stylesheet" href="(.*?)"/.exec(page)[1]);
      expect(sheet.headers.get("content-type")).toContain("text/css");
    },
  );
});

describe("the API", () => {
  test("lists proposals by state and team, a page at a time", async () => {
    const { waiting, blocked, running } = threads;
    const list = (query) => visitor.json(`/api/v1/proposals?${query}`);
    expect(numbers(await list("state=proposed"))).toEqual([waiting.number, blocked.number]);
    expect(await list("team=libs&per_page=2&page=2")).toMatchObject({
      total: 3,
      items: [{ thread: { number: running.number }, state: "running", ends_at: "2027-02-24T09:00:00.000Z" }],
    });
  });

  test("has what the pages have", async () => {
    const { blocked, poll, feature } = threads;
    expect(numbers(await visitor.json("/api/v1/polls"))).toEqual([poll.number]);
    expect(numbers((await visitor.json("/api/v1/people/grace")).blocking)).toEqual([blocked.number]);
    expect(numbers((await visitor.json("/api/v1/repos/acme/widgets")).features)).toContain(feature.number);
    expect((await visitor.json(`/api/v1/repos/acme/widgets/${blocked.number}`)).log).toContainEqual(
      expect.objectContaining({ action: "concern-raised", actor: "carol", detail: "macro ambiguity" }),
    );
  });

  test.each([
    ["proposals?page=0", 400, '"page" must be a whole number from 1 to 1000000.'],
    ["proposals?per_page=101", 400, '"per_page" must be a whole number from 1 to 100.'],
    ["proposals?state=open", 400, '"state" must be one of proposed, running, decided, suspended, ended.'],
    ["proposals?repo=%00", 404, "There is nothing at this address."],
    ["repos/acme/widgets/999999999999999", 404, "There is nothing at this address."],
    ["repos/acme/widgets/1e3", 404, "There is nothing at this address."],
  ])("refuses %s", async (path, status, error) => {
    const response = await visitor.get(`/api/v1/${path}`);
    expect([response.status, await response.json()]).toEqual([status, { error }]);
  });
});

describe("rfcbot's routes", () => {
  const user = (login) => ({ id: world.as(login).account.id, login });

  test("/api/all has the proposals that are not running yet", async () => {
    const { waiting, blocked } = threads;
    const all = await visitor.json("/api/all");
    const { id, body } = world.statusComment(blocked);
    expect(all.map(({ issue }) => issue.number)).toEqual([waiting.number, blocked.number]);
    expect(all[1]).toMatchObject({
      fcp: {
        disposition: "merge",
        fcp_start: null,
        fk_initiator: user("alice").id,
        fk_bot_tracking_comment: id,
      },
      reviews: ["alice", "bob", "carol", "dave", "frank", "grace"].map((who, index) => [
        user(who),
        index < 2,
      ]),
      concerns: [["macro ambiguity", { created_at: "2027-02-16T09:00:00" }, user("carol")]],
      issue: { repository: "acme/widgets", open: true, is_pull_request: true, labels: world.labels(blocked) },
      status_comment: { id, body: body.replace(/<!-- cause=.*? -->/, "") },
    });
  });

  test("/api/<login> has those that a person has not ticked", async () => {
    expect(await visitor.json("/api/GRACE")).toMatchObject([
      user("grace"),
      [
        {
          issue: { number: threads.blocked.number },
          review_request: { fk_reviewer: user("grace").id, reviewed: false },
          reviews_given: 2,
          reviews_requested: 6,
          unresolved_concerns: 1,
        },
      ],
    ]);
    expect(await visitor.json("/api/erin")).toEqual([user("erin"), []]);
    expect(await visitor.json("/api/nobody")).toEqual([{ id: 0, login: "nobody" }, []]);
  });
});

describe("feeds", () => {
  test("Atom has decisions and coming breaking changes, newest first", async () => {
    const titles = async (query) =>
      [...(await visitor.text(`/feed.atom${query}`)).matchAll(/<title>(.*)<\/title>/g)]
        .slice(1)
        .map(([, title]) => title);
    expect(await titles("")).toEqual([
      "Breaking change: unsound_transmute",
      "Breaking change: implicit_any_casts",
      "Breaking change: stray_bounds",
      "Decided to merge: Stabilize pattern guards",
      "Decided to close: Add a global registry",
    ]);
    expect(await titles("?team=libs")).toEqual(["Decided to close: Add a global registry"]);
  });

  test("the calendar has deadlines and releases", async () => {
    const calendar = await visitor.text("/calendar.ics");
    expect(calendar).toContain(
      "DTSTART:20270224T090000Z\r\nSUMMARY:Final comment period ends: Add Widget::retain",
    );
    expect(calendar).toContain(
      "DTSTART:20270326T000000Z\r\nSUMMARY:Decision due on a breaking change: stray_bounds",
    );
    expect(calendar).toMatch(/release-2\.2\.0\r\n(?:.*\r\n){2}DTSTART;VALUE=DATE:20270326/);
  });
});
