import { diffArrays } from "diff";
import { formatTime } from "../text/duration.js";
import type { Happening, Thread } from "./github/model.js";
import { withoutHtmlComments } from "./visible.js";
import type { World } from "./world.js";

/** Past this many changed lines, an edit is shown as its whole new text. */
const LONGEST_EDIT = 200;

/** An edit shows only the lines that changed. */
function textLines({ body = "", previous }: Happening, shown: (text: string) => string): string[] {
  const lines = (text: string) => (shown(text) === "" ? [] : shown(text).split(/\r?\n/));
  const changes =
    previous === undefined
      ? undefined
      : diffArrays(lines(previous), lines(body), { maxEditLength: LONGEST_EDIT });
  if (!changes) return lines(body).map((line) => `│ ${line}`);
  return changes
    .filter(({ added, removed }) => added || removed)
    .flatMap(({ added, value }) => value.map((line) => `${added ? "+" : "-"} ${line}`));
}

function threadLines(world: World, thread: Thread): string[] {
  const { number, title, pull, closed, history } = thread;
  const state = pull?.merged ? "merged" : closed ? "closed" : "open";
  const lines = [`#${number} ${title} (${pull ? "pull request" : "issue"}, ${state})`];
  let lastTime: string | undefined;
  for (const happening of history) {
    const time = formatTime(happening.at);
    if (time !== lastTime) lines.push(`  ${time}`);
    lastTime = time;
    // The bot's hidden markers are noise; what a person hid is part of the story.
    const shown = (text: string) =>
      (happening.by === world.github.bot ? withoutHtmlComments(text) : text).trim();
    lines.push(`    ${happening.by.login} ${happening.what}`);
    for (const line of textLines(happening, shown)) lines.push(`      ${line}`.trimEnd());
  }
  const labels = world.labels(thread);
  return labels.length > 0 ? [...lines, `  Labels: ${labels.join(", ")}`] : lines;
}

/** All that happened on a thread, for a terminal. */
export const timelineOf = (world: World, thread: Thread): string =>
  threadLines(world, thread)
    .map((line) => line.replace(/(?!\t)\p{Cc}/gu, "�"))
    .join("\n");
