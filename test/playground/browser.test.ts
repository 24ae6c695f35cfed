import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "@jest/globals";
import { chromium } from "playwright-core";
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

(runs ? test : test.skip)(
  "by keyboard, on a phone and without JavaScript, an FCP is played to its finish",
  async () => {
    if (!executablePath) throw new Error("CI is set, but there is no chromium on PATH.");
    const site = await visit();
    try {
      // Playwright itself turns off background networking and, so that root can run it, the sandbox.
      const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
      try {
        const page = await browser.newPage({
          javaScriptEnabled: false,
          viewport: { width: 375, height: 740 },
        });
        const complaints = [];
        page.on(
          "console",
          (message) => message.text().includes("Content Security") && complaints.push(message.text()),
        );
        await playToTheFinish(page, site.url);
        expect(complaints).toEqual([]);
      } finally {
        await browser.close();
      }
    } finally {
      await site.stop();
    }
  },
);
