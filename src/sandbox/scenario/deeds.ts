import { labelNamed } from "../github/actions/labels.js";
import type { Comment, Thread } from "../github/model.js";
import { found } from "../github/refusal.js";
import { shows } from "../visible.js";
import type { Deed } from "./format.js";
import { currentThread, type Stage } from "./stage.js";

const CHANGES = {
  close: "closes",
  reopen: "reopens",
  merge: "merges",
  ready: "marksReady",
  draft: "marksDraft",
} as const;

/** The opening post counts as a thread's oldest comment. */
function postToEdit({ world }: Stage, thread: Thread, text: string): Thread | Comment {
  const post = [thread, ...thread.comments].findLast(
    ({ author, body }) => author !== world.github.bot && body.includes(text),
  );
  return found(post, `no person's comment on #${thread.number} contains ${JSON.stringify(text)}`);
}

function commentToDelete(thread: Thread, text: string): Comment {
  const comments = thread.comments.filter(({ kind }) => kind !== "review");
  return found(
    comments.findLast(({ body }) => body.includes(text)) ??
      comments.findLast(({ body }) => shows(body, text)),
    `no comment on #${thread.number} contains ${JSON.stringify(text)}`,
  );
}

function stalePage({ world, stalePages }: Stage, thread: Thread): string | undefined {
  if (!stalePages?.has(thread)) stalePages?.set(thread, world.statusComment(thread)?.body);
  return stalePages?.get(thread);
}

/** Has a person do what the step says. */
export function perform(stage: Stage, deed: Deed): void {
  const person = stage.world.as(deed.who);
  const thread = () => currentThread(stage);
  switch (deed.verb) {
    case "opens issue":
      stage.current = person.opensIssue(deed.value);
      break;
    case "opens pr":
      stage.current = person.opensPr(deed.value);
      break;
    case "says":
    case "reviews":
    case "labels":
      person[deed.verb](thread(), deed.value);
      break;
    case "unlabels":
      found(labelNamed(thread(), deed.value), `#${thread().number} does not have the label ${deed.value}`);
      person.unlabels(thread(), deed.value);
      break;
    case "edits": {
      const { from, to } = deed.value;
      const post = postToEdit(stage, thread(), from);
      const body = post.body.replace(from, () => to);
      if (post.kind === "thread") person.editsThread(post, { body });
      else person.edits(post, body);
      break;
    }
    case "deletes":
      person.deletes(commentToDelete(thread(), deed.value));
      break;
    case "ticks":
    case "unticks":
      person[deed.verb](thread(), deed.value, stalePage(stage, thread()));
      break;
    case "pushes":
      person.pushes(thread(), deed.value);
      break;
    case "does":
      if (deed.value === "approve") person.reviews(thread(), "", "approved");
      else if (deed.value === "request-changes") person.reviews(thread(), "", "changes_requested");
      else person[CHANGES[deed.value]](thread());
      break;
    case "releases":
      person.releases(stage.world.repo, deed.value);
      break;
    default:
      deed satisfies never;
  }
}
