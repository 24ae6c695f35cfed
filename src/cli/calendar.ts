import { Command, InvalidArgumentError } from "commander";
import { calendarOf } from "../rules/releases/calendar.js";
import { DAY, formatDate, formatDuration, formatTime } from "../text/duration.js";
import { readLocalConfig } from "./local-config.js";

function readDay(text: string): number {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  if (Number.isNaN(time) || formatDate(time) !== text)
    throw new InvalidArgumentError("Write a date such as 2027-01-14.");
  return time;
}

function readCount(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError("Write a number from 1 to 999.");
  return Number(text);
}

const when = (time: number): string => (time % DAY === 0 ? formatDate(time) : formatTime(time));

export const command = new Command("calendar")
  .description("Print the coming releases and their cutoffs")
  .argument("[config]", "the config file (default: .github/fcpbot.yml)")
  .option("--from <date>", "start on this day instead of today", readDay)
  .option("--count <number>", "how many releases to print", readCount, 8)
  .action(async (path: string | undefined, { from, count }: { from?: number; count: number }) => {
    const config = await readLocalConfig(path);
    const { releases } = config;
    if (!releases?.anchor) {
      const expected = releases ? `, and is expected to last ${formatDuration(releases.every)}` : "";
      console.log(
        `There are no fixed dates: each published minor or major release starts a cycle${expected}.`,
      );
      console.log("For a regular train, set releases.anchor to one release's version and date.");
      return;
    }
    const today = from ?? Math.floor(Date.now() / DAY) * DAY;
    const calendar = calendarOf(config, today, () => []);
    // The last merge that could make a release on that day.
    const coming = Array.from({ length: count }, (_, later) =>
      calendar.releaseFor(today - releases.cutoff - 1, later),
    );
    const rows = coming.flatMap((release) =>
      release.kind === "dated"
        ? [[release.version, when(release.date), when(release.date - releases.cutoff)]]
        : [],
    );
    for (const row of [["Release", "Date", "Cutoff"], ...rows])
      console.log(
        row
          .map((cell) => cell.padEnd(10))
          .join("  ")
          .trimEnd(),
      );
    console.log(
      "\nA change ships in the first release whose cutoff is after its merge. Dates mean 00:00 UTC.",
    );
  });
