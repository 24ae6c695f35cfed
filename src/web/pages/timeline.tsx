import { formatDate } from "../../text/duration.js";
import type { ReleaseView } from "../views/train.js";
import { useVisit } from "./layout.js";
import { percent, Swatches } from "./parts.js";

/** What holds from one release until another, or for good. */
export interface Span {
  kind: "warning" | "possible" | "error" | "deprecated" | "due";
  from: ReleaseView | null;
  until?: ReleaseView | null;
}

const MEANINGS: Record<Span["kind"], string> = {
  warning: "Warns",
  possible: "May break",
  error: "Error",
  deprecated: "Deprecated",
  due: "Up for review",
};

/** Percentages, so that the drawing takes any width while its text keeps its size. */
function scaleOf(releases: ReleaseView[], now: number) {
  const first = releases[0]?.ahead ?? 0;
  const at = (ahead: number) => Math.min(100, Math.max(0, ((ahead - first + 0.5) / releases.length) * 100));
  const [start, end] = [0, 1].map((ahead) =>
    releases.find((release) => release.ahead === ahead)?.date?.getTime(),
  );
  // Without a date for the next release, today is only known to lie before it.
  const today = at(start !== undefined && end !== undefined ? (now - start) / (end - start) : 0.5);
  return { at, today };
}

const monthAndDay = new Intl.DateTimeFormat("en", { month: "short", day: "numeric", timeZone: "UTC" });

export function Axis({ releases }: { releases: ReleaseView[] }) {
  const { at, today } = scaleOf(releases, useVisit().now);
  const summary = releases.map(
    ({ version, date }) => `${version} ${date ? formatDate(date.getTime()) : "expected"}`,
  );
  return (
    <svg class="axis" width="100%" height="84" role="img" aria-label={`Releases: ${summary.join(", ")}`}>
      <line class="rail" x1="0" x2="100%" y1="50" y2="50" />
      <line class="rail travelled" x1="0" x2={percent(today)} y1="50" y2="50" />
      {releases.map(({ version, date, status, ahead }) => (
        <g class={status}>
          <text class="version" x={percent(at(ahead))} y="17">
            {version}
          </text>
          <text x={percent(at(ahead))} y="34">
            {date ? monthAndDay.format(date) : "no date"}
          </text>
          <circle cx={percent(at(ahead))} cy="50" r="5" />
        </g>
      ))}
      <line class="today" x1={percent(today)} x2={percent(today)} y1="42" y2="62" />
      <text class="today" x={percent(today)} y="76">
        today
      </text>
    </svg>
  );
}

/** Decoration: the words beside it say the same. */
export function Track({ releases, spans }: { releases: ReleaseView[]; spans: Span[] }) {
  const { at, today } = scaleOf(releases, useVisit().now);
  const bars = spans
    .flatMap(({ kind, from, until }) =>
      from ? [{ kind, x: at(from.ahead), end: until ? at(until.ahead) : 100 }] : [],
    )
    .filter(({ x, end }) => end > x);
  return (
    <div class="track">
      <svg width="100%" height="100%" aria-hidden="true">
        {releases.map(({ ahead }) => (
          <line x1={percent(at(ahead))} x2={percent(at(ahead))} y1="0" y2="100%" />
        ))}
        {bars.map(({ kind, x, end }) => (
          <rect
            class={kind}
            x={percent(x)}
            width={percent(end - x)}
            y="50%"
            height="14"
            rx="4"
            transform="translate(0 -7)"
          />
        ))}
        <line class="today" x1={percent(today)} x2={percent(today)} y1="0" y2="100%" />
      </svg>
    </div>
  );
}

export const Legend = () => <Swatches meanings={MEANINGS} />;
