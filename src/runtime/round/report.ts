import { checkReport } from "../../messages/check.js";
import type { Problem, RoundReport, ThreadName } from "../../messages/round.js";
import type { LogEntry } from "../../rules/model/effects.js";
import type { ThreadState } from "../../rules/model/state.js";
import { isBackground } from "../../rules/priority.js";
import type { Row, Table } from "../../store/backup-format.js";
import { priorityIn } from "../../store/inbox.js";
import { parseLane } from "../../store/lanes.js";
import { readRepo } from "../../store/repos.js";
import type { Rows } from "../../store/state-file.js";
import type { Services } from "../services.js";
import type { Meter } from "./meter.js";
import type { Session } from "./session.js";

const rowsIn = <Name extends Table>(rows: Rows | undefined, name: Name): Row<Name>[] =>
  (rows?.records ?? []).flatMap(([table, row]) => (table === name ? [row as Row<Name>] : []));

export const emptyReport = (meter: Meter, cut?: RoundReport["cut"]): RoundReport => ({
  cut,
  done: [],
  checks: [],
  due: [],
  problems: [],
  notes: [],
  saved: false,
  requests: meter.requests,
});

/** What a round did, by comparing the state that it loaded with the one that it leaves. */
export async function reportOn(
  session: Session,
  { store, settings, clock }: Services,
  before: Rows | undefined,
  after: Rows,
  cut: RoundReport["cut"],
): Promise<RoundReport> {
  const { repo, app, meter } = session;
  const [was, is] = [before, after].map(
    (rows) => new Map(rowsIn(rows, "threads").map(({ number, state }) => [number, state])),
  );
  const stateOf = (number: number, states = is): ThreadState | undefined =>
    JSON.parse(states?.get(number) ?? "null") ?? undefined;
  const named = (number: number): ThreadName => {
    const { title = "", url = `${repo.url}/issues/${number}` } = stateOf(number)?.thread ?? {};
    return { number, title, url };
  };
  const threadOf = (name: string): ThreadName | undefined => {
    const lane = parseLane(name);
    return lane.kind === "thread" ? named(lane.number) : undefined;
  };
  const { config, fault } = (await readRepo(store, repo.id))?.config ?? {};

  const checks = [...(is ?? [])].flatMap(([number, text]) => {
    const state = text === was?.get(number) ? undefined : stateOf(number);
    const isNew = JSON.stringify(state?.checks) !== JSON.stringify(stateOf(number, was)?.checks ?? {});
    if (!state?.gate || !config || !isNew) return [];
    const view = { state, config, repo, publicUrl: settings.publicUrl };
    return [{ thread: named(number), report: checkReport(view, state.gate.verdicts) }];
  });

  const lanes = rowsIn(after, "lanes");
  const events = rowsIn(after, "inbox");
  const problems: Problem[] = [
    ...lanes.flatMap(({ lane, error }) => (error ? { thread: threadOf(lane), cause: error } : [])),
    ...events.flatMap(({ id, lane, status, error }) =>
      status === "parked" ? { thread: threadOf(lane), cause: error ?? "", parked: id } : [],
    ),
  ];
  const postponed = events.filter(({ status, not_before }) => status === "pending" && not_before > clock());
  const due = [
    ...lanes.flatMap(({ lane, due_at, wake_at }) =>
      due_at === null ? [] : { thread: threadOf(lane), at: due_at, isRetry: due_at !== wake_at },
    ),
    ...[...new Set(postponed.map(({ not_before }) => not_before))].map((at) => ({ at, isRetry: true })),
  ].sort((a, b) => a.at - b.at);
  const waitsForQuota = postponed.some(({ type }) => isBackground(priorityIn(type)));
  const lastLogged = rowsIn(before, "log").at(-1)?.id ?? 0;
  const teams = Object.entries(config?.teams ?? {}).flatMap(([name, { github }]) => (github ? name : []));
  return {
    ...emptyReport(meter, cut ?? (waitsForQuota ? "quota" : undefined)),
    done: rowsIn(after, "log")
      .filter(({ id }) => id > lastLogged)
      .map(({ number, entry }) => ({ thread: named(number), entry: JSON.parse(entry) as LogEntry })),
    checks,
    due,
    nextDue: due[0]?.at,
    problems,
    notes: [
      ...(fault ? [{ kind: "config", fault } as const] : []),
      ...(!app && teams.length > 0 ? [{ kind: "github-teams", teams } as const] : []),
      ...(app && !app.keepsState ? [{ kind: "state-not-the-apps" } as const] : []),
    ],
  };
}
