import { expect, test } from "@jest/globals";
import { liveProposal } from "../../src/rules/policy/standing.js";
import { standingOf } from "../../src/sandbox/playground/standing.js";
import { visit } from "./visitor.js";

const CONFIGS = {
  "no teams or sections": ["", []],
  "a short period and a strict quorum": [
    "teams: {core: {members: [zoe, Kim, lee, max], away: [max], label: core}}\nfcp: {length: 2h, quorum: all}\nmcp: {}",
    ["Split the renderer into its own crate"],
  ],
  "another owner's team, base and tracking repository": [
    "_extends: other/.github\nteams:\n  core:\n    github:\u00a0other/core\nfcp: {tracking: {repo: other/plans}}\nreleases: {}\nbreaking: {}",
    [
      "Warn about negative margins",
      "Tracking issue for breaking change: negative_margins",
      "Release-cycle review: 2.4.0",
    ],
  ],
};

test.each(Object.entries(CONFIGS))("the seed suits a config with %s", async (_, [config, extraTitles]) => {
  const { world, session, titled, stop } = await visit(config);
  try {
    const phaseOf = async (title) => liveProposal(await standingOf(world, titled(title)))?.phase;
    expect(world.labels(session.sample)).toContain("finished-final-comment-period");
    expect(await phaseOf("GPU")).toBe("running");
    expect(await phaseOf("have an icon")).toBe("proposed");
    expect(world.repo.threads.map(({ title }) => title)).toEqual(expect.arrayContaining(extraTitles));
    expect(world.repo.threads).toHaveLength(5 + extraTitles.length);
  } finally {
    await stop();
  }
});
