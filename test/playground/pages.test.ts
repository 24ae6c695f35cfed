import { once } from "node:events";
import { get } from "node:http";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { visit } from "./visitor.js";

let site: Awaited<ReturnType<typeof visit>>;
beforeAll(async () => {
  site = await visit();
});
afterAll(() => site.stop());

const pathOf = (title) => `/acme/widgets/issues/${site.titled(title).number}`;
const labelsOf = (title) => site.world.labels(site.titled(title));
const become = (login) => site.post("/person", { login, back: "/" });

async function tick(title, login) {
  const { html } = await site.get(pathOf(title));
  const [, box] = new RegExp(`aria-label="@${login}" name="box" value="([^"]+)"`).exec(html);
  return site.post(pathOf(title), { do: "tick", post: site.world.statusComment(site.titled(title)).id, box });
}

test("the seed has something at each stage, and ends today", () => {
  expect(labelsOf("have an icon")).toContain("proposed-final-comment-period");
  expect(labelsOf("Animate")).toContain("has-concerns");
  expect(labelsOf("GPU")).toContain("final-comment-period");
  expect(labelsOf("dark theme")).toContain("finished-final-comment-period");
  expect(labelsOf("Split the renderer")).toEqual(
    expect.arrayContaining(["major-change", "final-comment-period"]),
  );
  expect(labelsOf("Deprecate")).toContain("relnotes");
  expect(site.world.statusComment(site.titled("Name the")).body).toContain("2 of 5 ticked");
  expect(site.titled("review: 2.4.0").body).toContain(`#${site.titled("breaking change: negative").number}`);
  expect(site.world.now).toBe(Date.UTC(2027, 2, 1, 9));
});

test("every link on the playground and its dashboard leads somewhere", async () => {
  const origins = [site.url, site.session.dashboardUrl];
  const links = new Set([`${site.url}/`]);
  const broken = [];
  for (const link of links) {
    const { status, html } = await site.get(link);
    const { hash, search } = new URL(link);
    if (status !== 200 || (hash && !html.includes(`id="${hash.slice(1)}"`))) broken.push(link);
    for (const [, href] of hash || search ? [] : html.matchAll(/<a [^>]*href="([^"#][^"]*)"/g)) {
      const target = new URL(href.replaceAll("&amp;", "&"), link);
      if (origins.includes(target.origin)) links.add(target.href);
    }
  }
  expect(broken).toEqual([]);
  expect(links).toContain(`${site.session.dashboardUrl}/repos/acme/widgets/${site.titled("Animate").number}`);
});

test("another site's name, and its forms, are refused", async () => {
  const [response] = await once(get(site.url, { headers: { host: "other.example" } }), "response");
  expect(response.resume().statusCode).toBe(403);
  const before = site.world.now;
  for (const origin of ["https://other.example", site.session.dashboardUrl, "null"]) {
    expect((await site.post("/clock", { by: "1d" }, { origin })).status).toBe(403);
  }
  expect(site.world.now).toBe(before);
  expect((await fetch(site.url)).headers.get("content-security-policy")).toContain("default-src 'none'");
});

test("a form returns only to a page of the playground", async () => {
  const response = await fetch(`${site.url}/person`, {
    method: "POST",
    body: new URLSearchParams({ login: "alice", back: "//other.example" }),
    headers: { origin: site.url },
    redirect: "manual",
  });
  expect(response.headers.get("location")).toBe("/");
});

test("a tick on someone else's box is undone and explained, once", async () => {
  await become("carol");
  expect((await tick("have an icon", "bob")).html).toContain("The bot undid that");
  expect((await tick("have an icon", "carol")).html).not.toContain("The bot undid that");
  expect(site.world.boxes(site.titled("have an icon")).ticked).toEqual(["alice", "carol"]);
});

test("labels and merges need write access, and the label command does not", async () => {
  const path = pathOf("have an icon");
  await become("zoe");
  expect(await site.post(path, { do: "merge" })).toMatchObject({
    status: 403,
    html: expect.stringContaining("zoe has no write access"),
  });
  expect((await site.post(path, { do: "comment", body: "@bot label +A-docs" })).html).toContain(
    "👍 fcpbot[bot]",
  );
  await become("bob");
  await site.post(path, { do: "label", label: "bug" });
  await site.post(path, { do: "unlabel", label: "T-lang" });
  await site.post(path, { do: "close" });
  expect(labelsOf("have an icon")).not.toContain("proposed-final-comment-period");
  await site.post(path, { do: "reopen" });
  await site.post(path, { do: "merge" });
  expect(labelsOf("have an icon")).toEqual(["A-docs", "bug"]);
  expect(site.titled("have an icon").pull.merged.by.login).toBe("bob");
});

test("bad input is explained, and what was typed is kept as text", async () => {
  const form = { is: "pull", title: "<i>Mine</i>", path: "a.rs", diff: "no sign" };
  const { status, html } = await site.post("/new/pull", form);
  expect(status).toBe(422);
  expect(html).toContain("each diff line of a.rs must start with +, - or a space");
  expect(html).toContain('value="&lt;i&gt;Mine&lt;/i&gt;"');
  expect((await site.post("/new/pull", { ...form, diff: "+<i>a</i>" })).html).not.toContain("<i>");
  expect((await site.post(pathOf("GPU"), { do: "comment", body: " " })).html).toContain("cannot be blank");
  expect((await site.post("/clock", { by: "900w" })).html).toContain("at most 104 weeks");
  expect((await site.get("/acme/widgets/issues/999")).status).toBe(404);
  expect((await site.post("/config", { config: "#".repeat(400_000) })).status).toBe(413);
});

test("a faulty config is shown with its lines and not committed", async () => {
  const { status, html } = await site.post("/config", {
    config: "teams:\r\n  lang:\r\n    membres: [kim]\r\n",
  });
  expect(status).toBe(422);
  expect(html).toMatch(/Line 3:.*Did you mean &quot;members&quot;\?<pre> {4}membres: \[kim\]<\/pre>/);
  expect((await site.get("/config")).html).toContain("quorum: rfcbot");
});

test("a new config brings its people, and without a train a release starts a cycle", async () => {
  const config = "teams: {compiler: [kim]}\nreleases: {}\nbreaking: {}";
  expect((await site.post("/config", { config })).html).toContain("You are kim");
  await site.post("/clock", { by: "1d" });
  expect((await site.post("/releases", { tag: "v3.0.0" })).html).toContain("The bot acted on");
  expect(labelsOf("review: 3.0.0")).toEqual(["release-review"]);
  expect((await site.post("/releases", { tag: "v3.0.0" })).html).toContain("already published");
});

test("a reset restores the start, with the dashboard at the same address", async () => {
  const { html } = await site.post("/reset");
  expect(html).toContain("You are alice");
  expect(html).toContain("It is 2027-03-01 09:00 UTC");
  expect(html).not.toContain("Mine");
  expect((await site.get(site.session.dashboardUrl)).html).toContain("Let buttons have an icon");
});

test("two cycles on, the review lists the deprecation and the baked feature", async () => {
  const [, by] = /value="([^"]+)" title="One release cycle/.exec((await site.get("/")).html);
  await site.post("/clock", { by });
  const { html } = await site.post("/clock", { by, back: "/" });
  const [, review] = /href="([^"]+)">Release-cycle review: 2\.6\.0/.exec(html);
  const page = (await site.get(review)).html;
  expect(page).toContain("repaint");
  expect(page).toContain("lazy_layout");
});
