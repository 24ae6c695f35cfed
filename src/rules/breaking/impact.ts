import { type Config, SECTION_DEFAULTS } from "../../config/schema.js";
import { hasName } from "../../text/names.js";
import { proseLines } from "../../text/prose.js";
import { headAt } from "../heads.js";
import { mayTell } from "../issues.js";
import type { Impact } from "../model/change.js";
import type { Refusal } from "../model/command.js";
import type { Act, Comment } from "../model/thread.js";
import { isBreaking } from "../policy/breaking.js";
import { record, type Turn, tellThread } from "../turn.js";
import { procedureOf } from "./signals.js";

const COUNT = String.raw`(?<![\d,])(\d[\d,]{0,11})`;
const CRATER_LINE = new RegExp(String.raw`${COUNT} regressed and ${COUNT} fixed \(${COUNT} total\)`);
const SPURIOUS_LINE = new RegExp(`${COUNT} spurious results?`);
const REPORT_LINK = /\]\((https:\/\/[^\s<>()[\]`"]{1,500})\)/;

const toNumber = (count = ""): number => Number(count.replaceAll(",", ""));

export const looksLikeImpactReport = (body: string): boolean => CRATER_LINE.test(body);

export const isImpactReport = (config: Config, { author, body }: Comment): boolean =>
  hasName((config.breaking ?? SECTION_DEFAULTS.breaking).impact_bots, author.login) &&
  looksLikeImpactReport(body);

/** The newest report counts, in whatever order they arrive. */
export function noteImpact(turn: Turn, impact: Impact): void {
  const { change, thread } = turn.state;
  if (change && mayTell(turn, change.source))
    tellThread(turn, change.source, { type: "impact-reported", impact });
  if (!thread.pull) return;
  const procedure = procedureOf(turn);
  const known = procedure.impact;
  const isRepeat = known?.at === impact.at && known.url === impact.url && known.affected === impact.affected;
  if (isRepeat || impact.at < (known?.at ?? 0)) return;
  procedure.impact = { ...impact, commit: headAt(turn.state, impact.at) };
  turn.log.push({
    at: turn.now,
    action: "impact-reported",
    actor: { login: impact.by },
    detail: `${impact.affected}`,
    url: impact.url,
  });
}

export function readImpactReport(turn: Turn, { author, body, updatedAt, source }: Comment): void {
  const text = proseLines(body)
    .map(({ bare }) => bare)
    .join("\n");
  const line = CRATER_LINE.exec(text);
  if (!line) return;
  const rest = text.slice(line.index + line[0].length);
  const spurious = SPURIOUS_LINE.exec(rest)?.[1];
  noteImpact(turn, {
    affected: toNumber(line[1]),
    fixed: toNumber(line[2]),
    total: toNumber(line[3]),
    spurious: spurious === undefined ? undefined : toNumber(spurious),
    link: rest
      .split("\n")
      .map((line) => REPORT_LINK.exec(line.split(SPURIOUS_LINE, 1)[0] ?? "")?.[1])
      .find(Boolean),
    by: author.login,
    at: updatedAt,
    url: source.url,
  });
}

/** On a pull request the number is kept even before it is declared, since measuring comes first. */
export function reportImpact(turn: Turn, act: Act, affected: number, link?: string): Refusal | undefined {
  const { change, thread } = turn.state;
  if (!change && !thread.pull) return { reason: "not-breaking" };
  if (change && !mayTell(turn, change.source)) return { reason: "private-issue" };
  noteImpact(turn, { affected, link, by: act.by.login, at: act.at, url: act.source?.url ?? thread.url });
  return undefined;
}

export function markNotified(turn: Turn, act: Act): Refusal | undefined {
  const { change, procedure } = turn.state;
  if (change && !mayTell(turn, change.source)) return { reason: "private-issue" };
  if (change) tellThread(turn, change.source, { type: "projects-notified", by: act.by.login });
  else if (procedure && isBreaking(procedure)) procedure.notifiedBy = act.by.login;
  else return { reason: "not-breaking" };
  record(turn, "projects-notified", act);
  return undefined;
}
