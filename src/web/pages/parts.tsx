import type { Child } from "hono/jsx";
import { formatDate, formatTime } from "../../text/duration.js";
import type { Query } from "../addresses.js";
import type { ThreadSummary } from "../views/links.js";
import type { Page } from "../views/page.js";
import { ago, fromNow, reference } from "../wording.js";
import { useHref, useVisit } from "./layout.js";

export type Tone = "plain" | "waiting" | "running" | "good" | "bad" | "aside";

export const figure = (amount: number): string => amount.toLocaleString("en-US");

export const percent = (share: number): string => `${share.toFixed(2)}%`;

export const Badge = ({ tone = "plain", children }: { tone?: Tone; children: Child }) => (
  <span class={`badge ${tone}`}>{children}</span>
);

export const Time = ({ at }: { at: Date }) => (
  <time datetime={at.toISOString()}>{formatTime(at.getTime())}</time>
);

/** A file is read long after it was written, so the static site gives the date. */
export function FromNow({ at, words = fromNow }: { at: Date; words?: typeof fromNow }) {
  const { now, site } = useVisit();
  return (
    <time datetime={at.toISOString()} title={formatTime(at.getTime())}>
      {site ? `on ${formatDate(at.getTime())}` : words(at, now)}
    </time>
  );
}

export const Ago = ({ at }: { at: Date }) => <FromNow at={at} words={ago} />;

/** The key to a drawing, by the class of each kind of bar. */
export const Swatches = ({ meanings }: { meanings: Record<string, string> }) => (
  <ul class="legend">
    {Object.entries(meanings).map(([kind, meaning]) => (
      <li>
        <svg width="20" height="12" aria-hidden="true">
          <rect class={kind} x="1" y="1" width="18" height="10" rx="3" />
        </svg>
        {meaning}
      </li>
    ))}
  </ul>
);

export const personPath = (login: string): string => `/fcp/${encodeURIComponent(login)}`;

export const Login = ({ login }: { login: string }) => (
  <a class="login" href={useHref()(personPath(login))}>
    {login}
  </a>
);

/** The first few; the thread's page has them all. */
export function Few<T>({
  of,
  most,
  children: draw,
}: {
  of: T[];
  most: number;
  children: (item: T) => Child;
}) {
  return (
    <>
      {of.slice(0, most).map((item, index) => (
        <>
          {index > 0 && ", "}
          {draw(item)}
        </>
      ))}
      {of.length > most && ` and ${of.length - most} more`}
    </>
  );
}

export const Logins = ({ of, most = 8 }: { of: string[]; most?: number }) => (
  <Few of={of} most={most}>
    {(login) => <Login login={login} />}
  </Few>
);

export const ThreadTitle = ({ thread, children }: { thread: ThreadSummary; children?: Child }) => (
  <a class="title" href={useHref()(`/repos/${thread.repository}/${thread.number}`)}>
    {children ?? thread.title}
  </a>
);

export const OnGitHub = ({ thread, url = thread.url }: { thread: ThreadSummary; url?: string }) => (
  <a href={url}>{reference(thread)}</a>
);

interface Choice {
  name: string;
  path: string;
  query?: Query;
  isChosen?: boolean;
}

export function Choices({ label, of }: { label: string; of: Choice[] }) {
  const href = useHref();
  return (
    <nav class="choices" aria-label={label}>
      {of.map(({ name, path, query, isChosen }) => (
        <a href={href(path, query)} aria-current={isChosen ? "true" : undefined}>
          {name}
        </a>
      ))}
    </nav>
  );
}

interface MeterProps {
  label: string;
  value: number;
  max: number;
  /** Marked on the bar. */
  goal?: number;
  tone: Tone;
  children: Child;
}

export function Meter({ label, value, max, goal = max, tone, children }: MeterProps) {
  const mark = percent((goal / max) * 100);
  return (
    <div class={`meter ${tone}`}>
      <span>{label}</span>
      <span>{children}</span>
      <progress value={Math.max(0, Math.min(value, max))} max={Math.max(1, max)} aria-label={label} />
      {goal < max && (
        <svg width="100%" height="12" aria-hidden="true">
          <line x1={mark} x2={mark} y1="0" y2="12" />
        </svg>
      )}
    </div>
  );
}

interface SectionProps {
  id: string;
  title: string;
  total?: number;
  hint?: string;
  /** Shown instead of the content when the total is 0. */
  empty?: string;
  children: Child;
}

export const Section = ({ id, title, total, hint, empty, children }: SectionProps) => (
  <section id={id} aria-labelledby={`${id}-title`}>
    <header>
      <h2 id={`${id}-title`}>{title}</h2>
      {total !== undefined && <span class="count">{figure(total)}</span>}
      {hint && <p>{hint}</p>}
    </header>
    {total === 0 ? <p class="empty">{empty}</p> : children}
  </section>
);

/** A section that is one page of rows. */
export function Rows<T>(
  props: Omit<SectionProps, "children"> & { of: Page<T>; children: (item: T) => Child },
) {
  const { of: list, children: draw, ...section } = props;
  return (
    <Section {...section} total={list.total}>
      <ul class="card">{list.items.map(draw)}</ul>
    </Section>
  );
}

/** Turns all the lists of a page together. */
export function Pager({ lists, path, query }: { lists: Page<unknown>[]; path: string; query?: Query }) {
  const href = useHref();
  const page = lists[0]?.page ?? 1;
  const last = Math.max(1, ...lists.map(({ total, per_page }) => Math.ceil(total / per_page)));
  if (page === 1 && last === 1) return null;
  return (
    <nav class="pager" aria-label="Pages">
      {page > 1 && (
        <a class="button" rel="prev" href={href(path, { ...query, page: Math.min(page - 1, last) })}>
          ← Previous
        </a>
      )}
      <span>
        Page {figure(page)} of {figure(last)}
      </span>
      {page < last && (
        <a class="button" rel="next" href={href(path, { ...query, page: page + 1 })}>
          Next →
        </a>
      )}
    </nav>
  );
}
