import { pathToFileURL } from "node:url";
import { expect, test } from "@jest/globals";
import { playStory } from "./story.js";

// CHECK_WORLD names another build's dist/sandbox/world.js, to see which of its faults the stories catch.
const { CHECK_WORLD, CHECK_SEEDS, LONG_TESTS } = process.env;
const { World } = await import(
  CHECK_WORLD ? pathToFileURL(CHECK_WORLD).href : "../../../src/sandbox/world.js"
);
const seeds = Array.from({ length: Number(CHECK_SEEDS ?? (LONG_TESTS ? 30 : 4)) }, (_, index) => index + 1);

test.each(seeds)(
  "story %i: the check blocks just when the model does, and members can always lift it",
  async (seed) => {
    const { told = "", ...failure } = (await playStory(World, seed, { hasProfiles: !CHECK_WORLD })) ?? {};
    expect({ ...failure, told }).toEqual({ told: "" });
  },
);
