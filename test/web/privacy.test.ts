import { expect, test } from "@jest/globals";
import {
  breakingChange,
  browse,
  busyProject,
  CONFIG,
  discuss,
  SIGNED_IN,
  TOKEN,
  wordsOf,
} from "./project.js";
import { worldForTest } from "./worlds.js";

const PATHS = [
  "/",
  "/?team=lang&group=decided",
  "/fcp/carol",
  "/fcp/zoe",
  "/repos",
  "/feed.atom",
  "/calendar.ics",
  "/api/all",
  "/api/carol",
  "/api/erin",
  ...["proposals", "polls", "people/carol", "repos"].map((route) => `/api/v1/${route}`),
];

const pathsOf = (repo: string) => [
  ...["", "/api/v1"].flatMap((mount) => [`${mount}/repos/${repo}`, `${mount}/repos/${repo}/3`]),
  ...["/", "/feed.atom", "/calendar.ics", "/api/v1/proposals"].map((path) => `${path}?repo=${repo}`),
];

async function answers(world, paths) {
  const responses = await Promise.all(paths.map(browse(world).get));
  const texts = await Promise.all(responses.map((response) => response.text()));
  return responses.map(({ status }, index) => [status, texts[index].replaceAll(world.server.url, "")]);
}

test("a hidden repository leaves no trace: every answer is that of a bot that never had it", async () => {
  const world = await worldForTest();
  await busyProject(world);
  const { admin, repo, installation } = world;
  const unknown = await answers(world, pathsOf("acme/unknown"));
  const shown = await answers(world, [...PATHS, ...pathsOf("acme/widgets")]);
  expect(unknown.map(([status]) => status)).toEqual(unknown.map(() => 404));

  const empty = await worldForTest({ start: world.now, private: true, config: {} });
  const never = await answers(empty, PATHS);
  for (const hide of [
    (hidden) => admin.setsPrivate(repo, hidden),
    (hidden) => admin.setsSuspended(installation, hidden),
    (hidden) => admin.setsAppAccess(repo, !hidden),
  ]) {
    await world.together(() => hide(true));
    expect(await answers(world, [...PATHS, ...pathsOf("acme/widgets")])).toEqual([...never, ...unknown]);
    expect(await browse(world, SIGNED_IN).text("/")).toContain("Add Widget::retain");
    await world.together(() => hide(false));
    const statuses = (await answers(world, pathsOf("acme/widgets"))).map(([status]) => status);
    expect(statuses).toEqual(shown.slice(PATHS.length).map(([status]) => status));
  }
  expect(shown.slice(0, PATHS.length).filter(([, text], index) => text === never[index][1])).toEqual([]);
});

test("the token is taken as a bearer, as a password or in the address", async () => {
  const world = await worldForTest({ private: true });
  const basic = (pair) => ({ authorization: `Basic ${Buffer.from(pair).toString("base64")}` });
  const inAddress = `?${new URLSearchParams({ token: TOKEN })}`;
  const open = (headers, query = "") => browse(world, headers).get(`/repos/acme/widgets${query}`);

  for (const response of [
    await open(SIGNED_IN),
    await open(basic(`me:${TOKEN}`)),
    await open({}, inAddress),
  ]) {
    expect([response.status, response.headers.get("cache-control")]).toEqual([200, "private, no-store"]);
  }
  expect(await (await open({}, inAddress)).text()).toContain(`href="/repos${inAddress}"`);
  expect(await (await open(SIGNED_IN)).text()).not.toContain("sesame");
  expect((await open({}, "?token=")).status).toBe(404);

  const challenges = [open(basic("me:open")), open({}, `${inAddress}x`), browse(world).get("/sign-in")];
  for (const { status, headers } of await Promise.all(challenges)) {
    expect([status, headers.get("www-authenticate")]).toEqual([401, 'Basic realm="fcpbot", charset="UTF-8"']);
  }
  expect((await browse(world, basic(`:${TOKEN}`)).get("/sign-in")).headers.get("location")).toBe("/");
});

test.each([undefined, ""])("with the token set to %p, nothing signs in", async (dashboardToken) => {
  const world = await worldForTest({ private: true, settings: { dashboardToken } });
  const visitor = browse(world, { authorization: "Basic Og==" });
  for (const path of ["/repos/acme/widgets?token=", "/repos/acme/widgets?token=undefined", "/sign-in"])
    expect((await visitor.get(path)).status).toBe(404);
});

test("a deleted issue is gone, and one transferred out of sight too", async () => {
  const world = await worldForTest();
  const vault = world.admin.createsRepo("acme/vault", { private: true });
  const zoe = world.as("zoe");
  const [deleted, moved] = ["Secret one", "Secret two"].map((title) => zoe.opensIssue({ title }));
  for (const issue of [deleted, moved]) await discuss(world, issue, "alice: fcp merge lang");
  expect(await browse(world).json("/api/all")).toHaveLength(2);

  await world.together(() => [zoe.deletesIssue(deleted), zoe.transfersIssue(moved, vault)]);
  expect(JSON.stringify(await answers(world, PATHS))).not.toMatch(/Secret|vault/);
  const [unknown, ...gone] = await answers(
    world,
    [9, 1, 2].map((number) => `/repos/acme/widgets/${number}`),
  );
  expect(gone).toEqual([unknown, unknown]);
  const { headers } = await browse(world, SIGNED_IN).get("/repos/acme/widgets/2");
  expect(headers.get("location")).toBe("/repos/acme/vault/1");
});

test("a transferred issue does not name the repository it left once that is private", async () => {
  const world = await worldForTest();
  const gadgets = world.admin.createsRepo("acme/gadgets");
  world.configure(CONFIG, gadgets);
  const issue = await breakingChange(world, "stray_bounds", "3");
  await discuss(world, issue, "alice: fcp close lang", "bob: concern haste", "bob: f? @zoe");
  await world.together(() => world.admin.transfersIssue(issue, gadgets));
  const page = () => browse(world).text("/repos/acme/gadgets/1");
  expect(wordsOf(await page(), "trail")).toMatch(/bob raised a concern haste.*from acme\/widgets#2/);

  await world.together(() => world.admin.setsPrivate(world.repo, true));
  const paths = [...PATHS, "/repos/acme/gadgets", "/repos/acme/gadgets/1", "/api/v1/repos/acme/gadgets/1"];
  expect(JSON.stringify(await answers(world, paths))).not.toContain("widgets");
  expect(await browse(world).json("/api/all")).toHaveLength(1);
});
