import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import pLimit from "p-limit";
import { formatFault } from "../../config/fault.js";
import { DEFAULT_CONFIG } from "../../config/schema.js";
import { WEEK } from "../../text/duration.js";
import { playgroundApp } from "./app.js";
import { LIBRARY_CONFIG, type Project, readProject, starterConfig } from "./project.js";
import { type Session, startOf, startSession } from "./session.js";

const DEFAULT_PORT = 3000;

export interface Playground {
  url: string;
  /** The first one: a reset replaces it. */
  session: Session;
  stop(): Promise<void>;
}

async function listen(port: number): Promise<{ server: Server; port: number }> {
  const server = createServer();
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot listen on port ${port} (${code}). Choose another with --port, or 0 for any.`);
  }
  return { server, port: (server.address() as AddressInfo).port };
}

/** The bot's comments link to its dashboard, so that port must be known before the bot starts. */
async function freePort(): Promise<number> {
  const { server, port } = await listen(0);
  await once(server.close(), "close");
  return port;
}

/** The train is set so that the seeded changes ship, and today is in the middle of the next cycle. */
async function sampleProject(now: number, library = false): Promise<Project> {
  const project = await readProject(
    library ? LIBRARY_CONFIG : starterConfig(startOf(DEFAULT_CONFIG, now) - 7 * WEEK),
  );
  if (Array.isArray(project)) throw new Error(project.map(formatFault).join("\n"));
  return project;
}

/** Seeds a world and serves it on loopback. Without a port it takes 3000, or any if that is in use. */
export async function startPlayground(
  options: { project?: Project; library?: boolean; port?: number; now?: number } = {},
): Promise<Playground> {
  const { now = Date.now() } = options;
  let project = options.project ?? (await sampleProject(now, options.library));
  const { server, port } = await (options.port === undefined
    ? listen(DEFAULT_PORT).catch(() => listen(0))
    : listen(options.port));
  const url = `http://127.0.0.1:${port}`;
  const close = () => server.close().closeAllConnections();

  // One request at a time, so that no page shows the bot halfway through its work.
  const inTurn = pLimit(1);
  let session: Session;
  let stopped = false;
  const dashboardPort = await freePort();
  const begin = async () => {
    session = await startSession(project, { now, url, dashboardPort });
    return session;
  };
  const starting = inTurn(begin);
  const app = playgroundApp({
    withSession: (work) => inTurn(() => (stopped ? undefined : work(session))),
    async reset(sample) {
      if (sample) project = await sampleProject(now, sample === "library");
      await session.world.stop();
      return begin();
    },
  });
  server.on("request", getRequestListener(app.fetch, { overrideGlobalObjects: false }));

  return {
    url,
    session: await starting.catch((error) => {
      stopped = true;
      close();
      throw error;
    }),
    stop() {
      stopped = true;
      close();
      return inTurn(() => session.world.stop());
    },
  };
}
