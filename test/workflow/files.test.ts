import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { parse } from "yaml";
import { workflowFile } from "../../src/cli/init/workflow-file.js";
import { DIST, emptyFolder, fcpbot, launch, ROOT } from "../cli/running.js";

const FILE = ".github/workflows/fcpbot.yml";
const CHOICES = { uses: "acme/fcpbot@v1", relays: ["CI"], minute: 7 };
const VARIANTS = [CHOICES, { ...CHOICES, relays: [] }, { ...CHOICES, asApp: true }].map(workflowFile);

function folderWith(files) {
  const folder = emptyFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

test("GitHub's own parser accepts the action and each workflow, and refuses a broken one", async () => {
  const texts = [...VARIANTS, VARIANTS[0].replace("runs-on", "run-on")];
  const files = Object.fromEntries(texts.map((text, index) => [`${index}.yml`, text]));
  const args = [join(ROOT, "test/workflow/validate.js"), join(ROOT, "action.yml"), ...Object.keys(files)];
  const { stdout } = await launch(process.execPath, args, { cwd: folderWith(files) }).ended;
  expect(JSON.parse(stdout)).toEqual([
    [],
    [],
    [],
    [],
    expect.arrayContaining([expect.stringContaining("run-on")]),
  ]);
});

test.each(VARIANTS.map((text, index) => [index, parse(text)]))(
  "workflow %i runs only the action, and hands it nobody's text",
  (_, { permissions, jobs }) => {
    const action = parse(readFileSync(join(ROOT, "action.yml"), "utf8"));
    const [step, ...others] = jobs.round.steps;
    expect([permissions, others, step.uses]).toEqual([{}, [], CHOICES.uses]);
    expect(Object.keys(action.inputs)).toEqual(expect.arrayContaining(Object.keys(step.with)));
    expect(JSON.stringify(step)).not.toContain("github.");
    expect(existsSync(join(ROOT, action.runs.main))).toBe(true);
  },
);

test("an App's key is out of reach of events that run another branch's workflow", () => {
  const { on, jobs } = parse(VARIANTS[2]);
  expect(jobs.round.environment).toBe("fcpbot");
  expect(Object.keys(on)).toEqual([
    "issue_comment",
    "issues",
    "pull_request_target",
    "workflow_run",
    "schedule",
    "workflow_dispatch",
  ]);
});

describe("init --workflow", () => {
  const init = (cwd, ...args) => fcpbot(["init", "--workflow", ...args], { cwd }).ended;

  test("writes one file, which listens to the workflows that run on pull requests, and never replaces it", async () => {
    const cwd = folderWith({
      ".github/workflows/a.yml": "\ufeffname: C++ CI\r\non: [push, pull_request]\r\n",
      ".github/workflows/b.yaml": "on:\n  pull_request:\n    branches: [main]\n",
      ".github/workflows/c.yml": "name: Release\non: push\n",
      ".github/workflows/d.yml": "on: [",
    });
    expect((await init(cwd, "--uses", "acme/fcpbot@v1")).stdout).toContain(`Wrote ${FILE}`);
    const written = readFileSync(join(cwd, FILE), "utf8");
    expect(parse(written).on.workflow_run.workflows).toEqual(["C\\+\\+ CI", ".github/workflows/b.yaml"]);
    expect(existsSync(join(cwd, ".github/fcpbot.yml"))).toBe(false);

    expect(await init(cwd, "--uses", "acme/fcpbot@v2")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("already exists"),
    });
    expect(readFileSync(join(cwd, FILE), "utf8")).toBe(written);
  });

  test("refuses an address without a commit", async () => {
    const { code, stderr } = await init(emptyFolder(), "--uses", "acme/fcpbot");
    expect([code, stderr]).toEqual([1, expect.stringContaining("OWNER/NAME@COMMIT")]);
  });

  test("takes the address from fcpbot's own checkout, and invents none", async () => {
    const home = folderWith({ "package.json": readFileSync(join(ROOT, "package.json")) });
    cpSync(DIST, join(home, "dist"), { recursive: true });
    symlinkSync(join(ROOT, "node_modules"), join(home, "node_modules"));
    const git = (cwd, ...args) =>
      execFileSync("git", ["-c", "user.name=A", "-c", "user.email=a@example.com", ...args], {
        cwd,
        encoding: "utf8",
      });
    const project = emptyFolder();
    for (const folder of [home, project]) git(folder, "init", "--quiet");
    git(project, "remote", "add", "origin", "https://github.com/acme/widgets.git");
    git(home, "commit", "--quiet", "--allow-empty", "--message=First");
    const args = [join(home, "dist/cli/main.js"), "init", "--workflow", "--print"];
    const print = () => launch(process.execPath, args, { cwd: project }).ended;
    expect((await print()).stderr).toContain("--uses OWNER/NAME@COMMIT");

    git(home, "remote", "add", "origin", "https://me:hunter2@github.com/someone/fcp.bot.git");
    const { stdout, stderr } = await print();
    expect(parse(stdout).jobs.round.steps[0].uses).toBe(
      `someone/fcp.bot@${git(home, "rev-parse", "HEAD").trim()}`,
    );
    expect(stderr).toContain("Push it to someone/fcp.bot first");
  });
});
