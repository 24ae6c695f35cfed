import { formatTime } from "../../text/duration.js";
import type { Thread } from "../github/model.js";
import { boxesIn } from "../visible.js";
import type { World } from "../world.js";
import { eventsOf, type TimelineEvent } from "./events.js";
import { plainLines } from "./markdown.js";

const WIDTH = 72;

function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const line = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && line.length <= WIDTH) lines[lines.length - 1] = line;
    else lines.push(word);
  }
  return lines;
}

const ticks = (body = ""): number => boxesIn(body).filter(({ ticked }) => ticked).length;

/** The bot's redrawing of its status comment and its check are left out, to keep it short. */
function told(world: World, { by, what, body = "", previous, labels }: TimelineEvent): string[] {
  if (labels) {
    const changes = [...labels.added.map((name) => `+${name}`), ...labels.removed.map((name) => `-${name}`)];
    return [`${by.login} labels: ${changes.join(" ")}`];
  }
  if (what === "commented") {
    const lines = plainLines(body).flatMap(wrapped);
    return by === world.github.bot
      ? [`${by.login} comments:`, ...lines.map((line) => `  │ ${line}`)]
      : [`${by.login} comments: ${lines.join(" ")}`];
  }
  if (by === world.github.bot) return [];
  return [`${by.login} ${ticks(body) > ticks(previous) ? "ticks their box" : what}`];
}

/** A thread's FCP as it happened, briefly, for a terminal. */
export function storyOf(world: World, thread: Thread): string {
  const lines = [`#${thread.number} ${thread.title}`];
  let lastTime: string | undefined;
  for (const event of eventsOf(thread.history)) {
    const [time, telling] = [formatTime(event.at), told(world, event)];
    if (telling.length === 0) continue;
    if (time !== lastTime) lines.push("", time);
    lastTime = time;
    lines.push(...telling.map((line) => `  ${line}`));
  }
  return lines.map((line) => line.replace(/\p{Cc}/gu, "�")).join("\n");
}
