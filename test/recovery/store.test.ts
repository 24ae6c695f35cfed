import { describe, expect, test } from "@jest/globals";
import { startServer } from "../../src/runtime/server.js";
import { lastWord, phaseOf, start, withoutHistory } from "../faults/worlds.js";
import { goBack, makeBackup, visibleIn } from "./stories.js";

const teams = { lang: ["alice", "bob", "carol"] };
const config = { teams, fcp: { remind: false }, features: {}, check: {} };

const STABILIZE = (issue) => ({
  "src/lib.rs": `-#[unstable(feature = "frob", issue = "${issue}")]\n+#[stable(feature = "frob", since = "1.86.0")]\n pub fn frob() {}`,
});

/** When the check on a pull request's head was turned green. */
const passesSince = (time, { repo, pull }) =>
  repo.checkRuns
    .filter(({ conclusion, sha }) => conclusion === "success" && sha === pull.head.sha)
    .flatMap(({ startedAt }) => (startedAt >= time ? [startedAt] : []));

describe.each(["lost", "older"])("with a store that is %s", (mishap) => {
  /** With an older store, these are left to the long run. */
  const long = (name, story) => (process.env.LONG_TESTS || mishap === "lost") && test(name, story);

  /** A pull request, and if the store is to be an older one, a backup that knows nothing else. */
  async function begin(options = {}) {
    const cast = await start({ config, ...options });
    const { world, zoe } = cast;
    const pr = zoe.opensPr({ title: "Add frob" });
    await world.wait("1h");
    if (mishap === "older") await makeBackup(world);
    await world.wait("1h");
    /** Each deed gets its answer before the next. */
    async function play(...deeds) {
      for (const deed of deeds) {
        deed();
        await world.wait("1m");
      }
    }
    return { ...cast, pr, play };
  }

  test("a blocked proposal stays blocked, and goes on to its finish", async () => {
    const warnings = [];
    async function startBot(settings) {
      const server = await startServer(settings);
      server.bot.services.log.warn = (line) => warnings.push(line);
      return server;
    }
    const { world, alice, bob, carol, pr, play } = await begin({ startBot });
    await play(
      () => alice.says(pr, "@bot fcp merge"),
      () => carol.says(pr, "@bot concern unsound"),
      () => bob.says(pr, "@bot reviewed"),
    );
    await world.wait("2d");
    expect(warnings).toEqual([]);
    const [before, time] = [visibleIn(world), world.now];
    await goBack(world);
    expect([visibleIn(world), passesSince(time, pr)]).toEqual([before, []]);
    expect(warnings).toContainEqual(expect.stringContaining("Recovering acme/widgets#1"));

    carol.says(pr, "@bot resolve unsound");
    await world.wait("10d");
    expect([phaseOf(world, pr), world.check(pr).conclusion]).toEqual(["finished", "success"]);
    expect(world.botComments(pr)).toHaveLength(3);
  });

  test.each(["with", "without"])(
    "nothing is repeated, and the announced end holds, %s edit history",
    async (history) => {
      const { world, alice, bob, zoe, pr, play } = await begin({ wholeSeconds: true });
      if (history === "without") withoutHistory(world);
      const issue = zoe.opensIssue({ title: "Rename twiddle" });
      await play(
        () => alice.says(pr, "@bot fcp merge"),
        () => alice.says(pr, "@bot track frob"),
        () => alice.says(issue, "@bot fcp close"),
        () => alice.says(issue, "@bot help"),
        () => bob.ticks(pr),
      );
      await world.wait("23h");
      const before = visibleIn(world);
      await goBack(world);
      expect(visibleIn(world)).toEqual(before);
      await world.wait("215h");
      expect(phaseOf(world, pr)).toBe("running");
      await world.wait("1h");
      expect(phaseOf(world, pr)).toBe("finished");
    },
  );

  long("a deleted command, a shorter period and a changed team alter no proposal", async () => {
    const { world, alice, bob, carol, pr, play } = await begin();
    const said = [];
    await play(
      () => said.push(alice.says(pr, "@bot fcp merge")),
      () => said.push(carol.says(pr, "@bot concern unsound")),
      () => bob.ticks(pr),
      () => said.map(alice.deletes),
      () => world.configure({ ...config, teams: { lang: ["alice"] }, fcp: { length: "1d" } }),
    );
    const before = visibleIn(world);
    await goBack(world);
    expect(visibleIn(world)).toEqual(before);
    carol.says(pr, "@bot resolve unsound");
    await world.wait("9d");
    expect(phaseOf(world, pr)).toBe("running");
  });

  long("a refused command stays refused, though its author has joined the team", async () => {
    const { world, zoe, pr, play } = await begin();
    await play(
      () => zoe.says(pr, "@bot fcp merge"),
      () => world.configure({ ...config, teams: { lang: ["zoe"] } }),
    );
    const before = visibleIn(world);
    await goBack(world);
    expect(visibleIn(world)).toEqual(before);
  });

  long("what people did while the bot was down is answered once", async () => {
    const { world, alice, bob, carol, pr, play } = await begin();
    await play(() => alice.says(pr, "@bot fcp merge"));
    await goBack(world, async () => {
      bob.ticks(pr);
      carol.says(pr, "@bot status");
      world.webhooks.drop();
      await world.wait("5d");
    });
    expect([phaseOf(world, pr), world.botComments(pr).length]).toEqual(["running", 3]);
    // The period runs from its notice, not from the tick.
    await world.wait("9d");
    expect(phaseOf(world, pr)).toBe("running");
  });

  long("a decision to close still blocks", async () => {
    const { world, alice, bob, pr, play } = await begin();
    await play(
      () => alice.says(pr, "@bot fcp close"),
      () => bob.ticks(pr),
    );
    await world.wait("11d");
    const [before, time] = [visibleIn(world), world.now];
    await goBack(world);
    expect([visibleIn(world), passesSince(time, pr)]).toEqual([before, []]);
  });

  long("an approval does not cover what was pushed after the finish", async () => {
    const { world, alice, bob, zoe, pr, play } = await begin();
    await play(
      () => alice.says(pr, "@bot fcp merge"),
      () => bob.ticks(pr),
    );
    await world.wait("11d");
    await goBack(world, () => zoe.pushes(pr, STABILIZE("none")));
    expect(world.check(pr).conclusion).toBe("action_required");
  });

  long("a dismissal does not cover what another base brings", async () => {
    const { world, alice, zoe, play } = await begin({ config: { ...config, breaking: {} } });
    const pr = zoe.opensPr({
      title: "Drop frob",
      files: { ".changeset/drop.md": '+---\n+"widgets": major\n+---' },
    });
    await play(
      () => alice.says(pr, "@bot not breaking"),
      () => zoe.changesBase(pr, "next"),
    );
    await goBack(world);
    expect(world.check(pr).conclusion).toBe("action_required");
  });

  long("a tracking issue that was deleted is not opened again", async () => {
    const { world, alice, pr, play } = await begin();
    await play(
      () => alice.says(pr, "@bot track frob"),
      () => alice.deletesIssue(world.thread(2)),
    );
    const before = visibleIn(world);
    await goBack(world);
    expect(visibleIn(world)).toEqual(before);
  });

  long("words that were no command when they were written do not run", async () => {
    const { world, alice, pr, play } = await begin();
    await play(
      () => alice.says(pr, "@bot track frob"),
      () => alice.says(pr, "@rfcbot fcp close"),
    );
    await world.wait("3d");
    await play(
      () => world.configure({ ...config, handles: ["bot", "rfcbot"] }),
      () => alice.says(pr, "@bot help"),
    );
    const before = visibleIn(world);
    await goBack(world);
    expect(visibleIn(world)).toEqual(before);
  });

  long("a second pull request for a blocked commit does not pass it", async () => {
    const { world, alice, zoe, pr, play } = await begin();
    await play(
      () => zoe.opensPr({ title: "The same", head: pr.pull.head }),
      () => alice.says(pr, "@bot concern unsound"),
    );
    const time = world.now;
    await goBack(world);
    expect(passesSince(time, pr)).toEqual([]);
  });

  long("a proposal of which only the label is left blocks, and says how to go on", async () => {
    const { world, alice, pr, play } = await begin();
    await play(() => alice.says(pr, "@bot fcp merge"));
    await goBack(world, () => [...pr.comments].map(alice.deletes));
    expect(world.check(pr)).toMatchObject({
      conclusion: "action_required",
      output: { summary: expect.stringContaining("could not take up") },
    });
    await play(
      () => alice.says(pr, "@bot fcp merge"),
      () => alice.says(pr, "@bot fcp cancel"),
    );
    expect(world.check(pr).conclusion).toBe("success");
  });

  test.each(["with", "without"])(
    "a record that someone edited in decides nothing, %s edit history",
    async (history) => {
      const { world, alice, bob, carol, zoe, pr, play } = await begin();
      const other = zoe.opensPr({ title: "Harmless" });
      await play(
        () => alice.says(other, "@bot fcp merge"),
        () => bob.ticks(other),
      );
      await world.wait("11d");
      await play(
        () => alice.says(pr, "@bot fcp merge"),
        () => alice.says(pr, "@bot help"),
      );
      const [status, help] = world.botComments(pr);
      const time = world.now;
      if (history === "without") withoutHistory(world);
      await goBack(world, () => {
        carol.edits(status, world.statusComment(other).body);
        carol.edits(help, lastWord(world, other));
      });
      await world.wait("11d");
      expect([phaseOf(world, pr), passesSince(time, pr)]).toEqual(["proposed", []]);
    },
  );

  long("an issue into which someone edited the marker is not the tracking issue", async () => {
    const { world, alice, carol, zoe, pr, play } = await begin();
    const other = zoe.opensPr({ title: "Another" });
    await play(() => alice.says(other, "@bot track frob"));
    const issue = world.repo.threads.at(-1);
    await goBack(world, () => {
      carol.editsThread(issue, { body: issue.body.replace(`-${other.number}-`, `-${pr.number}-`) });
      alice.closes(issue);
    });
    await play(() => alice.says(pr, "@bot track frob"));
    expect(world.repo.threads.map(({ number }) => number)).toEqual([1, 2, 3, 4]);
  });
});

test("a pass does not rest on a decision that the store has not seen overturned", async () => {
  const { world, alice, bob, zoe } = await start({ config });
  const issue = zoe.opensIssue({ title: "Tracking frob", labels: ["C-tracking-issue"] });
  const pr = zoe.opensPr({ title: "Stabilize frob", files: STABILIZE(issue.number) });
  for (const disposition of ["merge", "close"]) {
    alice.says(issue, `@bot fcp ${disposition}`);
    bob.says(issue, "@bot reviewed");
    await world.wait("11d");
    if (disposition === "merge") await makeBackup(world);
  }
  const time = world.now;
  await goBack(world, () => zoe.pushes(pr, { ...STABILIZE(issue.number), "README.md": "+more" }));
  expect([world.check(pr).conclusion, passesSince(time, pr)]).toEqual(["action_required", []]);
});
