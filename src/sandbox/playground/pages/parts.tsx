import { raw } from "hono/html";
import { formatTime } from "../../../text/duration.js";
import type { Label, Thread } from "../../github/model.js";
import { renderPost } from "../markdown.js";

const HUES = 8;

export function Avatar({ login }: { login: string }) {
  if (login.endsWith("[bot]")) return <img class="avatar" src="/icon.svg" alt="" />;
  return (
    <span class={`avatar hue${login.toLowerCase().charCodeAt(0) % HUES}`} aria-hidden="true">
      {login.charAt(0).toUpperCase()}
    </span>
  );
}

/** The colour is an SVG attribute because the page's policy allows no inline style. */
export const Chip = ({ name, color = "ededed" }: Pick<Label, "name"> & { color?: string }) => (
  <span class="chip">
    <svg viewBox="0 0 10 10" aria-hidden="true">
      <circle cx="5" cy="5" r="4.5" fill={`#${color}`} />
    </svg>
    {name}
  </span>
);

export const Time = ({ at }: { at: number }) => (
  <time datetime={new Date(at).toISOString()}>{formatTime(at)}</time>
);

export function State({ thread: { pull, closed } }: { thread: Thread }) {
  const state = pull?.merged ? "merged" : closed ? "closed" : "open";
  return <span class={`state ${state}`}>{state}</span>;
}

export const kindOf = ({ pull }: Thread): string => (pull ? "pull request" : "issue");

export const Prose = ({
  text,
  repo = "acme/widgets",
  byBot = false,
}: {
  text: string;
  repo?: string;
  byBot?: boolean;
}) => <div class="prose">{raw(renderPost(text, { repo, byBot }))}</div>;
