import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, expect, test } from "@jest/globals";
import { workflowFile } from "../../src/cli/init/workflow-file.js";
import { runJob } from "../../src/runtime/round/job.js";
import { fileFor } from "../../src/web/addresses.js";
import { drawSite } from "../../src/web/site/draw.js";
import { writeSite } from "../../src/web/site/folder.js";
import { Actions } from "../workflow/actions.js";
import { busyProject, CONFIG, discuss } from "./project.js";
import { copyThreads } from "./seed.js";
import { worldForTest } from "./worlds.js";

const root = mkdtempSync(join(tmpdir(), "fcpbot-site-"));
afterAll(() => rmSync(root, { recursive: true }));
const newFolder = () => mkdtempSync(join(root, "site-"));

const site = (env, ...args) =>
  new Promise((done) => {
    const command = [resolve("dist/cli/main.js"), "site", ...args];
    execFile(process.execPath, command, { cwd: root, env }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, output: stdout + stderr }),
    );
  });

const textIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .map((entry) => (entry.isFile() ? readFileSync(join(entry.parentPath, entry.name), "utf8") : entry.name))
    .join("\n");

test("every link of the site is relative and leads to a file, and the feeds know where it is", async () => {
  const world = await worldForTest();
  const { waiting } = await busyProject(world);
  await world.together(() =>
    world.as("zoe").opensIssue({ title: "Odd", labels: ["I-../../%2e?#-nominated"] }),
  );
  await copyThreads(world, [waiting], 51);
  const { store } = world.server.bot.services;
  const files = await drawSite({
    store,
    publicUrl: "https://acme.example/widgets/",
    now: world.now,
    seesPrivate: false,
  });
  for (const [file, text] of files) {
    expect(file).toMatch(/^(?:[\w~][\w.~=-]*(?:\/|$))+$/);
    expect(text).not.toMatch(/Not found| ago</);
    for (const [, link] of file.endsWith(".html")
      ? text.matchAll(/ (?:href|src|action)="(?!https:|#)(.*?)"/g)
      : [])
      if (link.startsWith("/") || !files.has(join(dirname(file), link)))
        throw new Error(`${file} links to ${link}`);
  }
  expect([...files.keys()]).toEqual(
    expect.arrayContaining([
      "team=lang/group=proposed/page=2/index.html",
      "repos/acme/widgets/1050/index.html",
      "repos/acme/widgets/notes/2.1.0/report.md",
      "agenda/libs/index.html",
      "digest/from=2027-02-01/to=2027-02-28/report.md",
      "calendar.ics",
    ]),
  );
  expect(files.get("feed.atom")).toContain(
    'href="https://acme.example/widgets/repos/acme/widgets/3/index.html"',
  );
});

test("a private repository is refused or left out, and its earlier pages go", async () => {
  const world = await worldForTest({ databaseUrl: join(root, "fcpbot.db") });
  const env = { DATABASE_URL: world.settings.databaseUrl };
  const vault = world.admin.createsRepo("acme/vault", { private: true });
  world.configure(CONFIG, vault);
  await discuss(world, world.as("zoe").opensPr({ title: "Secret plan" }, vault), "alice: fcp merge lang");
  const folder = join(newFolder(), "new");

  expect(await site(env, folder, "--repo", "acme/vault")).toEqual({
    status: 1,
    output: expect.stringMatching(/acme\/vault is private.*--private/),
  });
  expect(existsSync(folder)).toBe(false);
  expect((await site(env, folder, "--repo", "acme/vault", "--private")).status).toBe(0);
  expect([/Secret plan/, /widgets/].map((words) => words.test(textIn(folder)))).toEqual([true, false]);
  writeFileSync(join(folder, "CNAME"), "acme.example");
  expect(await site(env, folder)).toEqual({ status: 0, output: expect.stringContaining("Left out 1 of 2") });
  expect([/Secret|vault/, /acme\.example/].map((words) => words.test(textIn(folder)))).toEqual([false, true]);
});

test("in a workflow, the site is drawn from the state branch", async () => {
  const actions = new Actions({ runJob, workflowFile });
  const world = await worldForTest(actions.worldOptions);
  await discuss(world, world.as("zoe").opensPr({ title: "Add frob" }), "alice: fcp merge lang");
  const folder = newFolder();
  expect((await site(actions.variables(), folder)).status).toBe(0);
  expect(readFileSync(join(folder, "agenda/lang/report.md"), "utf8")).toContain("Add frob");
  expect(readFileSync(join(folder, "feed.atom"), "utf8")).toMatch(/<id>urn:fcpbot:[\w-]+<\/id>/);
  // No round has run since, so the state still calls the repository public.
  world.admin.setsPrivate(world.repo, true);
  expect((await site(actions.variables(), newFolder())).output).toContain("acme/widgets is private");
});

test("only the site's own files are replaced or removed", () => {
  const folder = newFolder();
  const files = new Map([["index.html", "new"]]);
  writeFileSync(join(folder, "index.html"), "mine");
  expect(() => writeSite(folder, files)).toThrow("it holds index.html, which this command did not write");
  writeFileSync(join(root, "outside"), "mine");
  writeFileSync(join(folder, ".fcpbot-site"), "../outside\r\nindex.html\r\n");
  writeSite(folder, files);
  expect([existsSync(join(root, "outside")), readFileSync(join(folder, "index.html"), "utf8")]).toEqual([
    true,
    "new",
  ]);
});

test("names that would be hidden, or taken for a file, are folders like any other", () => {
  expect(fileFor("/repos/acme/.github", {})).toBe("repos/acme/~2e~github/index.html");
  expect(fileFor("/agenda/index.html", {})).toBe("agenda/index~2e~html/index.html");
});
