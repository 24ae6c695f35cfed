import { hasName, nearestName, sameName } from "../../text/names.js";
import type { Refusal } from "../model/command.js";
import { isAmong, loginsOf, type Member, samePerson, uniquePeople } from "../model/people.js";
import type { Act } from "../model/thread.js";
import { checkAssigner, isMember } from "../policy/authority.js";
import { checkReadable, findTeam } from "../policy/teams.js";
import { isOpen, perform, record, type Turn } from "../turn.js";
import { onSince } from "../turned-on.js";

/** GitHub's stand-in for a deleted account. `r? @ghost` asks for no reviewer. */
const NOBODY = "ghost";

const NEEDS_SECTION = { reason: "needs-section", section: "assign" } as const;

/** Those who are assigned, once GitHub has taken what is still to be sent. */
function assigneesOf({ state }: Turn): Member[] {
  return state.outbox.reduce<Member[]>(
    (people, effect) =>
      effect.type === "assign"
        ? [...people.filter((person) => !isAmong(effect.remove, person)), ...effect.add]
        : people,
    state.thread.assignees,
  );
}

function assign(turn: Turn, add: Member[], remove: Member[], act?: Act): void {
  turn.state.assignment = "done";
  if (add.length + remove.length === 0) return;
  perform(turn, { type: "assign", add, remove });
  record(
    turn,
    "assigned",
    act,
    [...add.map(({ login }) => `+${login}`), ...remove.map(({ login }) => `-${login}`)].join(" "),
  );
}

/** The one with the fewest open pull requests, but never the author or someone who is away. */
function leastBusy(turn: Turn, people: Member[]): Member | undefined {
  const unavailable = [turn.state.thread.author, ...turn.lookup.teams().flatMap(({ away }) => away)];
  const candidates = uniquePeople(people).filter((person) => !hasName(loginsOf(unavailable), person.login));
  if (candidates.length < 2) return candidates[0];
  const workloads = turn.lookup.workloads();
  const load = ({ login }: Member) => workloads.get(login.toLowerCase()) ?? 0;
  const least = Math.min(...candidates.map(load));
  const idlest = candidates.filter((person) => load(person) === least);
  // They take turns, so that the first on the list does not get every pull request that merges quickly.
  return idlest[(turn.state.thread.number - 1) % idlest.length];
}

/** A name in `assign.owners` is a team's if the config has one of just that name. */
function ownersOf(turn: Turn, patterns: string[]): Member[] {
  const names = patterns.flatMap((pattern) => turn.config.assign?.owners[pattern] ?? []);
  const teams = turn.lookup.teams();
  return names.flatMap(
    (name) => teams.find((team) => sameName(team.name, name))?.members ?? [{ login: name }],
  );
}

/** A new pull request gets a reviewer once it is ready for one, unless it has one. */
export function assignReviewer(turn: Turn): void {
  const { state, config } = turn;
  const { pull, createdAt } = state.thread;
  if (!config.assign || !pull || !isOpen(turn)) return;
  state.assignment ??= pull.draft || createdAt >= onSince(turn, "assign") ? "due" : "done";
  if (state.assignment === "done" || pull.draft || state.diff?.unavailable) return;
  const owned = state.diff?.owned ?? [];
  const wider = Object.keys(config.assign.owners).filter((pattern) =>
    owned.some((own) => own.startsWith(pattern)),
  );
  const pick = (patterns: string[]) => leastBusy(turn, ownersOf(turn, patterns));
  const reviewer = assigneesOf(turn).length > 0 ? undefined : (pick(owned) ?? pick(wider) ?? pick(["*"]));
  assign(turn, reviewer ? [reviewer] : [], []);
}

/** `@name` is a person; any other name is a team's if there is one. */
function findReviewer(turn: Turn, written: string): Member | Refusal {
  const team = /^@[^/]+$/.test(written) ? undefined : findTeam(turn, written);
  if (team)
    return (
      checkReadable([team]) ??
      leastBusy(turn, team.members) ?? { reason: "nobody-to-assign", team: team.name }
    );
  const login = written.replace(/^@/, "");
  const teams = turn.lookup.teams();
  const member = teams.flatMap(({ members }) => members).find((person) => sameName(person.login, login));
  const person = member ?? (/^@[^/]+$/.test(written) ? turn.lookup.user(login) : undefined);
  if (person) return samePerson(person, turn.state.thread.author) ? { reason: "own-review" } : person;
  const names = teams.map(({ name }) => name);
  return /^@[^/]+$/.test(written)
    ? { reason: "unknown-user", login }
    : { reason: "unknown-team", name: written, teams: names, suggestion: nearestName(login, names) };
}

export function requestReviewer(turn: Turn, act: Act, written: string): Refusal | undefined {
  if (!turn.config.assign) return NEEDS_SECTION;
  if (!turn.state.thread.pull) return { reason: "pull-requests-only" };
  if (!isOpen(turn)) return { reason: "thread-closed" };
  const refusal = checkAssigner(turn, act.by);
  if (refusal) return refusal;
  const assignees = assigneesOf(turn);
  if (sameName(written, `@${NOBODY}`)) return void assign(turn, [], assignees, act);
  const reviewer = findReviewer(turn, written);
  if ("reason" in reviewer) return reviewer;
  const others = assignees.filter((person) => !samePerson(person, reviewer));
  return void assign(turn, isAmong(assignees, reviewer) ? [] : [reviewer], others, act);
}

/** Anyone may take on what nobody has. A member may also join those who have. */
export function claim(turn: Turn, act: Act): Refusal | undefined {
  if (!turn.config.assign) return NEEDS_SECTION;
  if (!isOpen(turn)) return { reason: "thread-closed" };
  const assignees = assigneesOf(turn);
  if (isAmong(assignees, act.by)) return undefined;
  if (assignees.length > 0 && !isMember(turn, act.by))
    return { reason: "already-assigned", logins: loginsOf(assignees) };
  return void assign(turn, [act.by], [], act);
}

export function unclaim(turn: Turn, act: Act): Refusal | undefined {
  if (!turn.config.assign) return NEEDS_SECTION;
  return isAmong(assigneesOf(turn), act.by)
    ? void assign(turn, [], [act.by], act)
    : { reason: "not-assigned" };
}
