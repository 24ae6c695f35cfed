import { Command, InvalidArgumentError } from "commander";
import { readBotSettings } from "../runtime/settings.js";
import { type Backlog, hurryFailingLanes, readBacklog } from "../store/backlog.js";
import { unpark } from "../store/inbox.js";
import { withStore } from "../store/open.js";
import type { Store } from "../store/store.js";
import { formatTime } from "../text/duration.js";
import { environment } from "./environment.js";

const LANES_SHOWN = 20;

const onStore = <T>(work: (store: Store) => Promise<T>): Promise<T> =>
  withStore(readBotSettings(environment()).databaseUrl, "visit", work);

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** An error may quote what someone wrote, which must not steer the terminal. */
const cause = (error: string | null): string => `\n      ${error?.replace(/\p{Cc}+/gu, " ")}`;

const section = (heading: string, lines: string[]): string[] =>
  lines.length > 0 ? [[heading, ...lines].join("\n  ")] : [];

function format({ pending, parked, failing }: Backlog): string {
  const waiting = pending.reduce((sum, { count }) => sum + count, 0);
  const unlisted = pending.length - LANES_SHOWN;
  return [
    `${waiting} pending, ${parked.length} parked, ${counted(failing.length, "failing lane")}.`,
    ...section("Pending:", [
      ...pending
        .slice(0, LANES_SHOWN)
        .map(({ where, count, since }) => `${where}  ${counted(count, "event")} since ${formatTime(since)}`),
      ...(unlisted > 0 ? [`and in ${counted(unlisted, "more lane")}, which --json lists`] : []),
    ]),
    ...section(
      "Parked (fcpbot queue retry [ID…], fcpbot queue drop ID…):",
      parked.map(
        ({ id, where, type, receivedAt, attempts, error }) =>
          `${id}  ${where}  ${type}, received ${formatTime(receivedAt)}, ${counted(attempts, "attempt")}${cause(error)}`,
      ),
    ),
    ...section(
      "Failing:",
      failing.map(
        ({ where, failures, dueAt, error }) =>
          `${where}  ${counted(failures, "failure")}${dueAt ? `, next try ${formatTime(dueAt)}` : ""}${cause(error)}`,
      ),
    ),
  ].join("\n\n");
}

const TIMES = ["since", "receivedAt", "dueAt"];
const isoTimes = (key: string, value: unknown) =>
  TIMES.includes(key) && typeof value === "number" ? new Date(value).toISOString() : value;

function readIds(text: string, earlier: number[] = []): number[] {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError("Write an id that `fcpbot queue` lists.");
  return [...earlier, Number(text)];
}

/** Without ids, every parked event. One wrong id stops it before anything changes. */
async function release(store: Store, outcome: "retry" | "drop", ids: number[]): Promise<number> {
  const { parked } = await readBacklog(store);
  const unknown = ids.filter((id) => !parked.some((event) => event.id === id));
  if (unknown.length > 0)
    throw new Error(`No parked event has the id ${unknown.join(" or ")}. Nothing was changed.`);
  const chosen = parked.filter(({ id }) => ids.length === 0 || ids.includes(id));
  for (const { id, where, type } of chosen) {
    if (await unpark(store, id, outcome, Date.now()))
      console.log(`${outcome === "retry" ? "Retrying" : "Dropped"} ${id} (${type} on ${where}).`);
  }
  return chosen.length;
}

const list = new Command("list")
  .description("List pending events, parked events and failing lanes")
  .option("--json", "print JSON")
  .action(async ({ json }: { json?: boolean }) => {
    const backlog = await onStore(readBacklog);
    console.log(json ? JSON.stringify(backlog, isoTimes, 2) : format(backlog));
  });

const retry = new Command("retry")
  .description("Put parked events back in their lanes")
  .argument("[id...]", "which events (default: all, and failing lanes too)", readIds)
  .action((ids: number[]) =>
    onStore(async (store) => {
      const events = await release(store, "retry", ids);
      const lanes = ids.length === 0 ? await hurryFailingLanes(store, Date.now()) : 0;
      if (lanes > 0) console.log(`Retrying ${counted(lanes, "failing lane")}.`);
      if (events + lanes === 0) console.log("There is nothing to retry.");
    }),
  );

const drop = new Command("drop")
  .description("Give up parked events for good")
  .argument("<id...>", "which events", readIds)
  .action(async (ids: number[]) => void (await onStore((store) => release(store, "drop", ids))));

export const command = new Command("queue")
  .description("Show the work that waits or fails in the store at DATABASE_URL, and retry or drop it")
  .addCommand(list, { isDefault: true })
  .addCommand(retry)
  .addCommand(drop);
