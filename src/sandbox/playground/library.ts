/** A library that follows semver: an export is deprecated, removed by the team's decision, and gone in a major release. */
import type { Thread } from "../github/model.js";
import { approve, labelsOf, merge, paceOf, reviewer, type Stage, say, teamNamed } from "./stage.js";

const FILES = {
  "package.json": '{"name": "widgets", "exports": {".": "./dist/index.js"}}\n',
  "src/index.ts": ["paint", "grid", "scroll"].map((name) => `export * from "./${name}.js";\n`).join(""),
  "src/paint.ts": "export function invalidate() {}\nexport function repaint() {}\n",
  "src/grid.ts": "export function grid() {}\nexport function legacyGrid() {}\n",
  "src/scroll.ts": "export function scrollTo() {}\nexport function scrollBy() {}\n",
};

const DEPRECATED = "/** @deprecated Use invalidate. */";

/** Returns the pull request that removed the export. */
export async function libraryStory(stage: Stage): Promise<Thread> {
  const { world, config, contributor } = stage;
  const { shipping, period, pause } = paceOf(config);
  const team = teamNamed(stage, config.breaking?.team);
  const publish = (tag: string) => world.together(() => reviewer(stage, team).releases(world.repo, tag));
  world.admin.commits(world.repo, FILES);
  await publish("v2.3.0");
  await world.wait(pause);
  await merge(
    stage,
    contributor.opensPr({
      title: "Deprecate repaint",
      body: "`invalidate` does the same without blocking.",
      files: {
        "src/paint.ts": ` export function invalidate() {}\n+${DEPRECATED}\n export function repaint() {}`,
      },
    }),
  );
  await world.wait(shipping / 2);
  await publish("v2.4.0");
  await world.wait(shipping / 2);

  const removal = contributor.opensPr({
    title: "Remove repaint",
    body: "It blocks the page while it draws.\n\n## Migration\n\nCall `invalidate()` in place of `repaint()`.",
    labels: labelsOf(team),
    files: {
      "src/paint.ts": ` export function invalidate() {}\n-${DEPRECATED}\n-export function repaint() {}`,
    },
  });
  await say(stage, reviewer(stage, team), removal, "@bot fcp merge");
  await world.wait(pause);
  await approve(stage, removal);
  await world.wait(period);
  await merge(stage, removal);
  await world.wait(pause);
  await publish("v3.0.0");
  return removal;
}

/** The same story at its start, for the visitor to play. Nobody has said that this one breaks anything. */
export async function undecidedRemoval(stage: Stage): Promise<void> {
  stage.contributor.opensPr({
    title: "Tidy the grid",
    body: "This code looked unused.\n\n## Migration\n\nCall `grid()` in place of `legacyGrid()`.",
    labels: labelsOf(teamNamed(stage, stage.config.breaking?.team)),
    files: { "src/grid.ts": " export function grid() {}\n-export function legacyGrid() {}" },
  });
  await stage.world.settle();
}
