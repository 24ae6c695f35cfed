import type { Config } from "../../config/schema.js";
import { DAY, HOUR, WEEK } from "../../text/duration.js";
import { sameName } from "../../text/names.js";
import type { Thread } from "../github/model.js";
import { found } from "../github/refusal.js";
import { World } from "../world.js";
import { type Character, castOf, install, type Project } from "./project.js";
import { seed, seedLength } from "./seed.js";

interface Notice {
  text: string;
  isFault?: boolean;
}

/** One run of the playground, until it is reset. It has one visitor, so who they play is kept here. */
export interface Session {
  world: World;
  project: Project;
  /** The seeded thread whose FCP ran to its end. */
  sample: Thread;
  dashboardUrl: string;
  login?: string;
  /** Shown once, on the next page. */
  notice?: Notice;
}

/** The seeded past ends at about 09:00 UTC today. */
export const startOf = (config: Config, now: number): number =>
  Math.floor((now - seedLength(config)) / DAY) * DAY + 9 * HOUR;

export async function startSession(
  project: Project,
  { now, url, dashboardPort }: { now: number; url: string; dashboardPort: number },
): Promise<Session> {
  const dashboardUrl = `http://127.0.0.1:${dashboardPort}`;
  const world = await World.start({
    start: startOf(project.config, now),
    webUrl: url,
    labels: ["A-docs", "A-layout", "bug"],
    // No delivery is ever lost here, so catching up would only slow the clock down.
    settings: { port: dashboardPort, publicUrl: dashboardUrl, catchUpEvery: 52 * WEEK },
  });
  try {
    await install(world, project);
    return { world, project, dashboardUrl, sample: await seed(world, project.config) };
  } catch (error) {
    await world.stop();
    throw error;
  }
}

/** Whom the visitor plays: their choice while the config has that person, else the first reviewer. */
export function playerOf({ project, login = "" }: Session): Character {
  const cast = castOf(project.config);
  return found(cast.find((character) => sameName(character.login, login)) ?? cast[0]);
}

export const threadsOf = ({ world }: Session): Thread[] =>
  world.github.repos.flatMap(({ threads }) => threads);
