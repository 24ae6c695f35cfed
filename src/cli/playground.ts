import { Command, Option } from "commander";
import { formatFault } from "../config/fault.js";
import { type Project, readProject } from "../sandbox/playground/project.js";
import { startPlayground } from "../sandbox/playground/server.js";
import { storyOf } from "../sandbox/playground/story.js";
import { readLocalText } from "./local-config.js";

function readPort(source: string, text: string | undefined): number | undefined {
  if (!text?.trim()) return undefined;
  if (/^\d{1,5}$/.test(text.trim()) && Number(text) <= 65_535) return Number(text);
  throw new Error(`${source} must be a port number, from 0 to 65535.`);
}

async function readConfig(file: string): Promise<Project> {
  const text = await readLocalText(file);
  const project = await readProject(text);
  if (/^_extends\b/m.test(text)) console.error(`${file}: the playground cannot read what it inherits.`);
  if (Array.isArray(project))
    throw new Error(project.map((fault) => formatFault({ ...fault, file })).join("\n"));
  for (const [name, { members, github }] of Object.entries(project.config.teams)) {
    if (members.length === 0 && !github)
      console.error(
        `${file}: the playground has no roster, so team ${name} needs "members" to decide anything.`,
      );
  }
  return project;
}

async function play(options: { config?: string; library?: boolean; port?: string }): Promise<void> {
  const port = readPort("--port", options.port) ?? readPort("PORT", process.env.PORT);
  const project = options.config === undefined ? undefined : await readConfig(options.config);
  // Not `once`: under `npm start` one Ctrl+C arrives twice, and the second must not cut the clean-up short.
  const interrupted = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  });

  console.log("This is a simulation: the real bot, on a made-up GitHub and clock.");
  console.log("Playing a sample final comment period (FCP)…\n");
  const { url, session, stop } = await startPlayground({ project, port, library: options.library });
  console.log(`${storyOf(session.world, session.sample)}

That was a simulation: nothing is connected to GitHub. To connect the real App,
run \`fcpbot setup\`. In a checkout, \`npm link\` puts \`fcpbot\` on the PATH.

Try it yourself in the playground: ${url}
Press Ctrl+C to stop.`);
  await interrupted;
  await stop();
}

export const command = new Command("playground")
  .description("Try the bot in a browser, on a simulated GitHub that needs no credentials")
  .option("--config <file>", "the config to start with, in place of the sample one")
  .addOption(
    new Option("--library", "start with the sample library, which follows semver").conflicts("config"),
  )
  .option("--port <number>", "the port on loopback (default: PORT, else 3000 or any that is free)")
  .action(play);
