/** What the forms do. Each lets the bot finish, and says where to go next. */
import { formatDuration, formatTime, parseDuration } from "../../text/duration.js";
import type { Comment, Thread } from "../github/model.js";
import { found, Refusal } from "../github/refusal.js";
import type { Person } from "../person.js";
import { toggleBox } from "./markdown.js";
import { postPath, referenceTo, threadPath } from "./paths.js";
import { longestWait } from "./project.js";
import { playerOf, type Session, threadsOf } from "./session.js";
import type { Draft } from "./suggestions.js";

/** A submitted form, with "" for a missing field. */
export type Form = (field: string) => string;

const player = (session: Session): Person => session.world.as(playerOf(session).login);

/** The local GitHub lets anybody do anything, so its page keeps to GitHub's rules of access. */
function writer(session: Session, deed: string, author?: Thread | Comment): Person {
  const person = player(session);
  if (playerOf(session).canWrite || author?.author === person.account) return person;
  const { login } = person.account;
  throw new Refusal(
    403,
    `${login} has no write access, so GitHub would not let them ${deed}. Pick a team member.`,
  );
}

const namesIn = (list: string): string[] =>
  list
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);

export async function open(session: Session, { title, body, labels, path, diff }: Draft): Promise<string> {
  const opening = { title: title.trim(), body, labels: namesIn(labels) };
  if (diff !== undefined && !(path?.trim() && diff.trim())) {
    throw new Refusal(422, "a pull request needs a file and a diff.");
  }
  const { opensIssue, opensPr } = player(session);
  const thread = path && diff ? opensPr({ ...opening, files: { [path.trim()]: diff } }) : opensIssue(opening);
  await session.world.settle();
  return threadPath(thread);
}

async function tick(session: Session, thread: Thread, form: Form): Promise<string> {
  const post = found([thread, ...thread.comments].find(({ id }) => String(id) === form("post")));
  const person = writer(session, "tick a box in someone else's comment", post);
  const before = post.body;
  const body = found(toggleBox(before, form("box")), "that box has changed since the page was loaded.");
  if (post.kind === "thread") person.editsThread(post, { body });
  else person.edits(post, body);
  await session.world.settle();
  if (post.body === before) {
    session.notice = {
      text: `The bot undid that. A box counts only when its owner ticks it while the proposal is live, and you are ${person.account.login}.`,
    };
  }
  return postPath(post);
}

export async function actOn(session: Session, thread: Thread, form: Form): Promise<string> {
  let next = `${threadPath(thread)}#end`;
  switch (form("do")) {
    case "tick":
      return tick(session, thread, form);
    case "comment":
      next = postPath(player(session).says(thread, form("body")));
      break;
    case "label":
      writer(session, "add a label").labels(thread, ...namesIn(form("label")));
      break;
    case "unlabel":
      writer(session, "remove a label").unlabels(thread, form("label"));
      break;
    case "merge":
      writer(session, "merge").merges(thread);
      break;
    case "close":
      writer(session, "close this", thread).closes(thread);
      break;
    case "reopen":
      writer(session, "reopen this", thread).reopens(thread);
      break;
    default:
      throw new Refusal(400, "the form names no known action.");
  }
  await session.world.settle();
  return next;
}

/** Runs the deed, then tells where the bot acted, since that may be on other pages. */
async function reported(session: Session, deed: () => Promise<string>): Promise<void> {
  const lengths = new Map(threadsOf(session).map((thread) => [thread, thread.history.length]));
  const done = await deed();
  const changed = threadsOf(session).filter((thread) => thread.history.length !== lengths.get(thread));
  const where = changed.map(referenceTo).join(", ");
  session.notice = { text: `${done} ${where ? `The bot acted on ${where}.` : "The bot had nothing to do."}` };
}

export function moveClock(session: Session, by: string): Promise<void> {
  const { world, project } = session;
  const [duration, longest] = [parseDuration(by), longestWait(project.config)];
  if (duration === undefined || duration > longest) {
    throw new Refusal(
      422,
      `with this config the clock moves by at most ${formatDuration(longest)} at a time.`,
    );
  }
  return reported(session, async () => {
    await world.wait(duration);
    return `It is now ${formatTime(world.now)}.`;
  });
}

export function publish(session: Session, written: string): Promise<void> {
  const { world } = session;
  const tag = written.trim();
  const person = writer(session, "publish a release");
  if (!/^\S{1,100}$/.test(tag))
    throw new Refusal(422, "a tag is one word of up to 100 characters, such as v3.0.0.");
  if (world.repo.releases.some((release) => release.tag === tag)) {
    throw new Refusal(422, `${tag} is already published.`);
  }
  return reported(session, async () => {
    person.releases(world.repo, tag);
    await world.settle();
    return `Published ${tag}.`;
  });
}
