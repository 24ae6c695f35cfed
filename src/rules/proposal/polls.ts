import { sameName } from "../../text/names.js";
import type { Refusal } from "../model/command.js";
import { isAmong, type Member, samePerson, type Team } from "../model/people.js";
import type { Poll } from "../model/proposal.js";
import type { Act, Comment } from "../model/thread.js";
import { reviewersOf, stanceOf } from "../policy/standing.js";
import { checkRosters, chooseTeams, findTeam } from "../policy/teams.js";
import { record, type Turn } from "../turn.js";
import { putVote, voteBy } from "./votes.js";

const QUESTION_LIMIT = 1000;
const POLL_LIMIT = 50;
const REQUEST_LIMIT = 50;

export const unanswered = (poll: Poll): Member[] =>
  poll.people.filter((person) => stanceOf(poll, person) !== "approved");

const FIRST_TEAM = /^\[?([^\s,:\]]+)[\s,:\]]*/;
const NEXT_TEAM = /^(?:and )?([^\s,:\]]+)[\s,:\]]*/i;

/** The leading words that name teams, and the rest. */
function splitTeams(turn: Turn, text: string): { teams: string[]; question: string } {
  const teams: string[] = [];
  let question = text;
  for (;;) {
    const [taken, name] = (teams.length > 0 ? NEXT_TEAM : FIRST_TEAM).exec(question) ?? [];
    // `T-lnag` is surely a team, mistyped, and must not slip into the question.
    if (!taken || !name || !(findTeam(turn, name) || /^(?:T-|@.*\/)/.test(name))) return { teams, question };
    teams.push(name);
    question = question.slice(taken.length);
  }
}

export function openPoll(turn: Turn, act: Act, text: string): Refusal | undefined {
  const { polls } = turn.state;
  if (text.length > QUESTION_LIMIT) return { reason: "too-long", what: "question", limit: QUESTION_LIMIT };
  if (polls.length >= POLL_LIMIT) return { reason: "too-many", what: "polls", limit: POLL_LIMIT };
  const { teams: named, question } = splitTeams(turn, text);
  if (question === "") return { reason: "malformed", usage: "poll [TEAMS] QUESTION" };
  const teams = chooseTeams(turn, named, "poll TEAMS QUESTION");
  if (!Array.isArray(teams)) return teams;

  polls.push({
    id: polls.length + 1,
    question,
    asker: act.by,
    askedAt: turn.now,
    teams: teams.map(({ name }) => name),
    people: reviewersOf(teams),
    votes: [voteBy(act, "approved")],
  });
  record(turn, "poll-opened", act, question);
  return undefined;
}

/** What a tick does, for those who may not edit the bot's comment. With several polls open to them, they say which. */
export function answerPoll(turn: Turn, act: Act, answered: boolean, id?: number): Refusal | undefined {
  const asked = turn.state.polls.filter(
    (poll) => isAmong(poll.people, act.by) && (id === undefined || poll.id === id),
  );
  const open = asked.filter((poll) => isAmong(unanswered(poll), act.by) === answered);
  if (open.length > 1) return { reason: "which-poll", answered, polls: open.map((poll) => poll.id) };
  const poll = open[0] ?? asked.at(-1);
  if (!poll) return { reason: "not-polled" };
  if (putVote(poll, voteBy(act, answered ? "approved" : "waiting")))
    record(turn, "poll-answered", act, `${answered ? "ticked" : "unticked"}: ${poll.question}`);
  return undefined;
}

/** A poll follows its teams' rosters, as long as all of them are still there and fit on a checklist. */
export function refreshPolls({ state }: Turn, current: Team[]): void {
  for (const poll of state.polls) {
    const teams = poll.teams.flatMap((asked) => current.filter(({ name }) => sameName(name, asked)));
    if (teams.length === poll.teams.length && !checkRosters(teams)) poll.people = reviewersOf(teams);
  }
}

export function askForFeedback(turn: Turn, act: Act, logins: string[]): Refusal | undefined {
  const { state } = turn;
  if (state.feedback.length + logins.length > REQUEST_LIMIT) {
    return { reason: "too-many", what: "requests", limit: REQUEST_LIMIT };
  }
  const people: Member[] = [];
  for (const login of logins) {
    const person = turn.lookup.user(login);
    if (!person) return { reason: "unknown-user", login };
    people.push(person);
  }
  for (const from of people) {
    if (state.feedback.some((request) => samePerson(request.from, from))) continue;
    state.feedback.push({ from, by: act.by.login, at: act.at, url: act.source?.url ?? state.thread.url });
    record(turn, "feedback-asked", act, from.login);
  }
  return undefined;
}

export function noteFeedback(turn: Turn, { author, createdAt, source }: Comment): void {
  const { state } = turn;
  const answered = state.feedback.find(({ from, at }) => isAmong([from], author) && at <= createdAt);
  if (!answered || answered.url === source.url) return;
  state.feedback = state.feedback.filter((request) => request !== answered);
  record(turn, "feedback-given", { by: author, at: createdAt, source });
}
