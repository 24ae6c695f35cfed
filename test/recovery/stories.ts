import { backUp, restore } from "../faults/backups.js";

/** One line for each thread: all that a recovery must leave as it is. */
export const visibleIn = (world) =>
  world.repo.threads.map((thread) =>
    [
      `#${thread.number} ${thread.closed ? "closed" : "open"}`,
      `${world.botComments(thread).length} comments`,
      world.labels(thread).toSorted(),
      `ticked: ${world.boxes(thread).ticked}`,
      world.check(thread)?.conclusion,
    ].join("; "),
  );

export const makeBackup = (world) => world.offline(() => backUp(world));

/** Without a backup the store is lost. `meanwhile` happens while the bot is down. */
export async function goBack(world, meanwhile = () => {}) {
  await world.offline(async () => {
    restore(world);
    await meanwhile();
  });
  await world.wait("1h");
}
