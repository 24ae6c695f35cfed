import { expect, test } from "@jest/globals";
import { STABILIZE, stage, TEAMS } from "./stage.js";

const CHECKED = { check: {}, features: {} };

test("the summary gives each rule's verdict and the next step", async () => {
  const { world, alice, zoe } = await stage({ check: {}, breaking: {}, features: { teams: ["compiler"] } });
  zoe.opensIssue({ title: "Tracking issue for frob", labels: ["C-tracking-issue"] });
  const pr = zoe.opensPr({
    title: "feat!: stabilize frob",
    files: {
      "src/a.rs": STABILIZE,
      "src/b.rs": '+#[unstable(feature = "twiddle", issue = "77")]\n+pub fn twiddle() {}',
      "src/c.rs": '+#[deprecated(since = "@bob `soon`")]\n pub fn old() {}',
      "src/d.ts": " /**\n+ * @experimental\n  * More.",
    },
  });
  alice.says(pr, "@bot concern [click](https://example.com) @bob <!-- x");
  await world.settle();
  const { title, summary } = world.check(pr).output;
  expect(`${title}\n\n${summary}`).toMatchInlineSnapshot(`
"Waiting for concerns to be resolved, a tracking issue, an impact report, an FCP to merge and a deprecation's version

- ❌ Open concerns: \\[click\\](https\\://example.com) \`@bob\` \\<\\!-- x. Their authors can lift them with \`@bot resolve NAME\`.
- ❌ This looks like a breaking change and has no tracking issue. A team member can comment \`@bot breaking\`, or \`@bot not breaking\`.
- ❌ The breaking change's impact is unknown. A team member can report it with \`@bot impact N [LINK]\`.
- ❌ \`frob\` (\`src/a.rs:1\`) becomes stable, which no finished FCP to merge by compiler covers. A team member can comment \`@bot fcp merge compiler\` here or on #1.
- ❌ \`twiddle\` (\`src/b.rs:1\`) names #77, which is not an open tracking issue. Open one with \`@bot track twiddle\`, and put its number in the code.
- ❌ \`old\` (\`src/c.rs:1\`) is deprecated since \`@bob 'soon'\`. Write a version, \`TBD\` or \`CURRENT_RUSTC_VERSION\`.
- ✅ No proposal is under way.
- ✅ An item (\`src/d.ts:2\`) is new and unstable, and names no tracking issue."
`);
});

test("a merge-queue group gets the verdict of its pull request, and follows it", async () => {
  const { world, alice, zoe } = await stage(CHECKED);
  const pr = zoe.opensPr({ title: "Add frob" });
  const { sha } = alice.enqueues(pr);
  await world.settle();
  expect(world.check(pr, sha)?.conclusion).toBe("success");

  alice.says(pr, "@bot concern naming");
  await world.settle();
  expect(world.check(pr, sha)?.conclusion).toBe("action_required");
  expect(world.repo.checkRuns).toHaveLength(4);
});

test("a head keeps one run through failures, re-requests and restarts", async () => {
  const { world, alice, zoe } = await stage(CHECKED);
  const createsRun = ({ method, path }) => method === "POST" && path.endsWith("/check-runs");
  world.traffic.fail({ on: createsRun, status: 502, applied: true });
  const pr = zoe.opensPr({ title: "Add frob" });
  await world.wait("10m");
  await world.restart();
  for (const scope of ["run", "suite"] as const) {
    const before = world.writes.length;
    alice.rerequestsCheck(pr, scope);
    await world.settle();
    expect(world.writes.slice(before).map(({ method }) => method)).toEqual(["PATCH"]);
  }
  expect(world.repo.checkRuns.map(({ conclusion }) => conclusion)).toEqual(["success"]);
});

test("a pull request that breaks the config is annotated once, and blocked until it is mended", async () => {
  const { world, alice, zoe } = await stage(CHECKED);
  const withConfig = (key: string) => ({ ".github/fcpbot.yml": `+check: {}\n+fcp:\n+  ${key}: 3d` });
  const pr = zoe.opensPr({ title: "Shorten FCPs", files: withConfig("lenght") });
  await world.settle();
  alice.rerequestsCheck(pr);
  await world.settle();
  expect(world.check(pr)).toMatchObject({
    conclusion: "action_required",
    output: {
      annotations: [
        { path: ".github/fcpbot.yml", start_line: 3, message: expect.stringContaining('"length"') },
      ],
    },
  });

  zoe.pushes(pr, withConfig("length"));
  await world.settle();
  expect(world.check(pr)?.conclusion).toBe("success");
});

test("merge commits block only with no_merges, until a rebase", async () => {
  const { world, zoe } = await stage(CHECKED);
  const pr = zoe.opensPr({ title: "Add frob" });
  zoe.pushes(pr, {}, { mergeCommit: true });
  await world.settle();
  expect(world.check(pr)?.conclusion).toBe("success");

  world.configure({ ...TEAMS, check: { no_merges: true } });
  await world.settle();
  expect(world.check(pr)?.output?.title).toBe("Waiting for a rebase");

  zoe.pushes(pr, {}, { force: true });
  await world.settle();
  expect(world.check(pr)?.conclusion).toBe("success");
});

test("where GitHub omits a patch, the file's two versions are compared", async () => {
  const { world, zoe } = await stage(CHECKED);
  const omitted = (diff: string, from?: string) => ({ diff, from, omitPatch: true });
  const stabilizing = zoe.opensPr({
    title: "Big",
    files: { "src/new.rs": omitted(STABILIZE, "src/old.rs") },
  });
  const harmless = zoe.opensPr({
    title: "Also big",
    files: { "src/a.rs": omitted("+fn a() {}"), "logo.png": new Uint8Array([0, 1]) },
  });
  await world.settle();
  expect(world.labels(stabilizing)).toContain("needs-fcp");
  expect(world.check(harmless)?.conclusion).toBe("success");
});

test("a diff of over 3,000 files blocks until a member has reviewed that very diff", async () => {
  const { world, alice, zoe } = await stage(CHECKED);
  const files = Object.fromEntries(Array.from({ length: 3001 }, (_, index) => [`docs/${index}.md`, "+x"]));
  const pr = zoe.opensPr({ title: "Huge", files });
  zoe.says(pr, "@bot diff reviewed");
  await world.settle();
  expect(world.check(pr)?.output?.summary).toMatch(/❌ I could not read 1 file that.*`@bot diff reviewed`/);

  alice.says(pr, "@bot diff reviewed");
  await world.settle();
  expect(world.check(pr)?.conclusion).toBe("success");

  zoe.changesBase(pr, "beta");
  await world.settle();
  expect(world.check(pr)?.conclusion).toBe("action_required");
});

test("hundreds of valid deprecations neither block nor hide a stabilization", async () => {
  const { world, zoe } = await stage(CHECKED);
  const many = Array.from({ length: 400 }, (_, index) => `+#[deprecated]\n pub fn f${index}() {}`).join("\n");
  const harmless = zoe.opensPr({ title: "Deprecate", files: { "src/a.rs": many } });
  const hiding = zoe.opensPr({ title: "And more", files: { "src/a.rs": many, "src/z.rs": STABILIZE } });
  await world.settle();
  expect(world.check(harmless)?.conclusion).toBe("success");
  expect(world.labels(hiding)).toContain("needs-fcp");
});
