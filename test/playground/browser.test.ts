import { existsSync } from "node:fs";
import { delimiter, extname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { drawSite } from "../../src/web/site/draw.js";
import { visit } from "./visitor.js";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => [join(folder, "chromium"), join(folder, "chromium-browser")])
  .find((path) => existsSync(path));

const runs = executablePath !== undefined || Boolean(process.env.CI);
if (!runs) process.stderr.write("There is no chromium on PATH, so the browser test is skipped.\n");

async function playToTheFinish(page, url) {
  const press = (name, role = "button") =>
    Promise.all([page.waitForEvent("load"), page.getByRole(role, { name }).first().press("Enter")]);
  const labels = () => page.getByRole("list", { name: "Labels" }).getByRole("listitem").allInnerTexts();
  const check = () => page.getByRole("region", { name: "Check" }).innerText();

  await page.goto(url);
  await press(/^zoe/);
  await press("New pull request", "link");
  await page.getByLabel("Title").fill("Add a <dial>");
  await press("Open pull request as zoe");
  const threadUrl = page.url();

  await press(/^alice/);
  await page.getByLabel("Comment as alice").fill("@bot fcp merge");
  await press(/^Comment$/);
  expect(await labels()).toContain("proposed-final-comment-period");
  expect(await check()).toContain("blocks");

  for (const login of ["bob", "carol"]) {
    await press(new RegExp(`^${login}`));
    // The box and the way to become the next person are on one screen, and neither covers the other.
    const box = await page.getByRole("checkbox", { name: `@${login}` }).boundingBox();
    const switcher = await page.getByRole("complementary").boundingBox();
    expect([
      box.y > 0,
      box.y + box.height < switcher.y,
      switcher.y + switcher.height < PHONE.height + 1,
    ]).toEqual([true, true, true]);
    await press(`@${login}`, "checkbox");
  }
  expect(await page.getByRole("checkbox", { checked: true }).count()).toBe(3);
  expect(await labels()).toContain("final-comment-period");

  await press("+10 days");
  expect(await labels()).toContain("finished-final-comment-period");
  expect(await check()).toContain("passes");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(page.viewportSize().width);

  await press("Audit trail", "link");
  expect(await page.getByRole("main").innerText()).toMatch(/Add a <dial>.*carol/s);
  await page.goto(threadUrl);
  await press(/^Dashboard$/, "link");
  const decided = page.locator("section", { has: page.getByRole("heading", { name: /^Decided/ }) });
  expect(await decided.last().innerText()).toContain("Add a <dial>");
}

/** Gives `use` a page of a browser with these settings. */
async function withPage(settings, use) {
  const context = await browser.newContext(settings);
  try {
    await use(await context.newPage());
  } finally {
    await context.close();
  }
}

const PHONE = { width: 375, height: 740 };
const DESKTOP = { width: 1200, height: 800 };

/** A theme changes only colours, so the short run tries no other rule twice. */
const VIEWS = process.env.LONG_TESTS
  ? ["light", "dark"].flatMap((colorScheme) =>
      [PHONE, DESKTOP].map((viewport) => ({ colorScheme, viewport })),
    )
  : [
      { colorScheme: "light", viewport: PHONE },
      { colorScheme: "dark", viewport: DESKTOP, runOnly: ["color-contrast", "link-in-text-block"] },
    ];

/** What axe-core finds on the open page, and whether it is wider than the screen. */
async function violationsOn(page) {
  await page.evaluate(axe.source);
  const found = [];
  for (const { colorScheme, viewport, runOnly } of VIEWS) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    const options = JSON.stringify({ resultTypes: ["violations"], preload: false, runOnly });
    const { violations } = await page.evaluate(`axe.run(${options})`);
    const isTooWide = (await page.evaluate("document.documentElement.scrollWidth")) > viewport.width;
    const faults = [
      ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      ...(isTooWide ? ["too wide"] : []),
    ];
    found.push(...faults.map((fault) => `${page.url()}, ${colorScheme}, ${viewport.width} wide: ${fault}`));
  }
  return found;
}

let browser;
let site;

(runs ? describe : describe.skip)("in a browser", () => {
  beforeAll(async () => {
    if (!executablePath) throw new Error("CI is set, but there is no chromium on PATH.");
    site = await visit();
    // Playwright itself turns off background networking and, so that root can run it, the sandbox.
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  });
  afterAll(() => Promise.all([browser?.close(), site?.stop()]));

  test(
    "axe-core finds no fault on any kind of page, in either theme",
    () =>
      withPage({}, async (page) => {
        const repo = "/repos/acme/widgets";
        const [contested, tracking] = ["Animate", "breaking change"].map(
          (title) => site.titled(title).number,
        );
        const playground = ["/", `/acme/widgets/pull/${contested}`, `/acme/widgets/issues/${tracking}`];
        playground.push("/new/pull", "/releases", "/config", "/connect", "/nowhere");
        const dashboard = [
          "/",
          "/fcp/erin",
          "/people",
          "/search?q=a",
          "/repos",
          repo,
          `${repo}/${contested}`,
        ];
        dashboard.push("/reports", "/agenda/lang", "/digest", `${repo}/notes`, "/nowhere");
        const found = [];
        for (const url of [
          ...playground.map((path) => site.url + path),
          ...dashboard.map((path) => site.session.dashboardUrl + path),
        ]) {
          await page.goto(url);
          found.push(...(await violationsOn(page)));
        }
        expect(found).toEqual([]);
      }),
    300_000,
  );

  test("the static site works under a subpath, with its search", () =>
    withPage({}, async (page) => {
      const { store } = site.world.server.bot.services;
      const files = await drawSite({ store, now: site.world.now, seesPrivate: false });
      const types = {
        ".html": "text/html",
        ".css": "text/css",
        ".js": "text/javascript",
        ".svg": "image/svg+xml",
      };
      await page.route("**", (route) => {
        const file = new URL(route.request().url()).pathname.replace("/pages/widgets/", "");
        return route.fulfill({
          body: files.get(file),
          contentType: types[extname(file)],
          status: files.has(file) ? 200 : 404,
        });
      });
      await page.goto(`${site.url}/pages/widgets/index.html`);
      expect(await violationsOn(page)).toEqual([]);
      await page.getByRole("searchbox").fill("Reduced MOTION");
      await Promise.all([page.waitForEvent("load"), page.getByRole("searchbox").press("Enter")]);
      expect(await page.locator("main .title").allInnerTexts()).toEqual(["Animate every resize"]);
      await Promise.all([page.waitForEvent("load"), page.locator("main .title").click()]);
      expect(await page.getByRole("main").innerText()).toContain("erin raised a concern");
    }));

  test("by keyboard, on a phone and without JavaScript, an FCP is played to its finish", () =>
    withPage({ javaScriptEnabled: false, viewport: PHONE }, async (page) => {
      const complaints = [];
      page.on(
        "console",
        (message) => message.text().includes("Content Security") && complaints.push(message.text()),
      );
      await playToTheFinish(page, site.url);
      expect(complaints).toEqual([]);
    }));
});
