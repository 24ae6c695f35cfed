import { describe, expect, test } from "@jest/globals";
import { findTeam } from "../../src/github/people.js";
import { contains } from "../../src/github/pulls.js";
import { getRepo, listReleases } from "../../src/github/repo.js";
import { listTags } from "../../src/github/tags.js";
import { adapterWorld } from "./local.js";

const any = () => true;

describe("tags", () => {
  test.each([true, false])("have their own date or their commit's, with GraphQL: %s", async (graphql) => {
    const { world, remote, alice } = await adapterWorld();
    const { repo } = world;
    if (!graphql) world.traffic.fail({ on: ({ path }) => path === "/graphql", status: 404 });
    const commit = alice.commits(repo, { a: "a" });
    await world.wait("1d");
    alice.tags(repo, "@acme/a@1.0.0", { annotated: true });
    alice.tags(repo, "v1.0.0");
    alice.tags(repo, "nightly");
    expect(await listTags(remote, (tag) => tag !== "nightly")).toEqual([
      { tag: "v1.0.0", at: commit.at },
      { tag: "@acme/a@1.0.0", at: world.now },
    ]);
  });

  test("cost a request for each hundred, and nothing once they are known", async () => {
    const { world, remote, alice } = await adapterWorld();
    for (let patch = 0; patch < 150; patch++) alice.tags(world.repo, `v1.0.${patch}`);
    const known = await listTags(remote, any);
    expect(known).toHaveLength(150);
    expect(await listTags(remote, any, known)).toEqual(known);
    const statuses = world.traffic.requests.map(({ status }) => status);
    expect(statuses.slice(1, -1)).toEqual([200, 200, 200]);
  });

  test("contain the commits before them", async () => {
    const { world, remote, alice } = await adapterWorld();
    const { repo } = world;
    const [older, tagged] = [alice.commits(repo, { a: "1" }), alice.commits(repo, { a: "2" })];
    alice.releases(repo, "lib/v1");
    const [newer, aside] = [alice.commits(repo, { a: "3" }), alice.commits(repo, { b: "1" }, "side")];
    const found = await Promise.all(
      [older, tagged, newer, aside].map(({ sha }) => contains(remote, "lib/v1", sha)),
    );
    expect(found).toEqual([true, true, false, false]);
    expect(await contains(remote, "v9", older.sha)).toBeUndefined();
  });
});

test("whatever may change the list of releases is heard of", async () => {
  const { world, remote, alice, heard } = await adapterWorld();
  const { repo } = world;
  alice.releases(repo, "v21.0");
  alice.releases(repo, "v3.0.0");
  heard();
  alice.editsRelease(repo, "v21.0", { tag: "v2.1.0" });
  alice.deletesRelease(repo, "v3.0.0");
  alice.deletesTag(repo, "v21.0");
  alice.tags(repo, "v2.2.0");
  expect(heard()).toEqual(Array(4).fill({ type: "releases-changed" }));
  expect(await listReleases(remote)).toMatchObject([{ tag: "v2.1.0" }]);
  expect((await listTags(remote, any)).map(({ tag }) => tag)).toEqual(["v2.1.0", "v2.2.0", "v3.0.0"]);
});

test("another default branch may hold another config", async () => {
  const { world, remote, alice, heard } = await adapterWorld();
  alice.setsDefaultBranch(world.repo, "v2");
  expect(heard()).toEqual([{ type: "config-pushed" }]);
  expect((await getRepo(remote)).defaultBranch).toBe("v2");
});

test("a team that cannot be read is not an empty one", async () => {
  const { world, remote } = await adapterWorld({ teams: { lang: [] } });
  expect(await findTeam(remote.api, "acme/lang")).toEqual([]);
  expect(await findTeam(remote.api, "acme/renamed")).toBeUndefined();
  delete world.installation.permissions.members;
  expect(await findTeam(remote.api, "acme/lang")).toBeUndefined();
});
