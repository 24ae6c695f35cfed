import { Command, InvalidArgumentError } from "commander";
import { isFailure } from "../messages/round.js";
import { runJob } from "../runtime/round/job.js";

async function run({ drop }: { drop?: number }): Promise<void> {
  // A run that is cancelled gets a few seconds, which is enough to save.
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  // No `.env` is read: the folder may be a checkout, and a file in it must not choose where the token is sent.
  const { problems } = await runJob(process.env, { output: console, drop, signal: stop.signal });
  if (problems.some(isFailure)) process.exitCode = 1;
}

function eventId(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("It must be an event's number.");
  return Number(text);
}

export const command = new Command("run")
  .description("Do one round on GITHUB_REPOSITORY and exit, as a workflow or a cron job does")
  .option("--drop <event>", "give up a parked event, which the job summary names", eventId)
  .action(run);
