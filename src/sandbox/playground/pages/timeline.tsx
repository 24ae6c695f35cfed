import { labelNamed } from "../../github/actions/labels.js";
import { type Comment, fullName, type Thread } from "../../github/model.js";
import { eventsOf, type TimelineEvent } from "../events.js";
import { anchorOf, threadPath } from "../paths.js";
import { Avatar, Chip, Prose, Time } from "./parts.js";

const EMOJI: Record<string, string> = { "+1": "👍", "-1": "👎", confused: "😕", eyes: "👀" };

function Post({ thread, post }: { thread: Thread; post: Thread | Comment }) {
  const { id, author, body, createdAt, editedAt, reactions } = post;
  const byBot = author.type === "Bot";
  return (
    <article class={byBot ? "card post bot" : "card post"} id={anchorOf(post)}>
      <header>
        <Avatar login={author.login} /> <b>{author.login}</b>
        <a href={`#${anchorOf(post)}`}>
          <Time at={createdAt} />
        </a>
        {editedAt !== undefined && <small>edited</small>}
      </header>
      <form method="post" action={threadPath(thread)}>
        <input type="hidden" name="do" value="tick" />
        <input type="hidden" name="post" value={id} />
        <Prose text={body || "_No description._"} repo={fullName(thread.repo)} byBot={byBot} />
      </form>
      {reactions.map(({ content, by }) => (
        <span class="chip reaction">
          {EMOJI[content] ?? content} {by.login}
        </span>
      ))}
    </article>
  );
}

function EventLine({ thread, event: { by, what, labels } }: { thread: Thread; event: TimelineEvent }) {
  const changes = Object.entries(labels ?? {}).filter(([, names]) => names.length > 0);
  return (
    <p class="event">
      <b>{by.login}</b> {!labels && what}
      {changes.map(([verb, names], index) => (
        <>
          {index > 0 && " and "}
          {verb}{" "}
          {names.map((name) => (
            <Chip name={name} color={labelNamed(thread.repo, name)?.color} />
          ))}
        </>
      ))}
    </p>
  );
}

export function Timeline({ thread }: { thread: Thread }) {
  // Texts, their edits and their reactions show in the posts themselves.
  const events = eventsOf(thread.history).filter(
    ({ body, what }) => body === undefined && !what.startsWith("reacted"),
  );
  const entries = [
    ...[thread, ...thread.comments].map((post) => ({
      at: post.createdAt,
      view: <Post thread={thread} post={post} />,
    })),
    ...events.map((event) => ({ at: event.at, view: <EventLine thread={thread} event={event} /> })),
  ];
  return <div class="timeline">{entries.sort((a, b) => a.at - b.at).map(({ view }) => view)}</div>;
}
