import { count } from "../../messages/markdown.js";
import type { PaceView } from "../views/pace.js";
import { monthName } from "../wording.js";
import { percent, Section, Swatches } from "./parts.js";

const HEIGHT = 150;
const [TOP, BASE] = [20, HEIGHT - 24];

const shortMonth = new Intl.DateTimeFormat("en", { month: "short", timeZone: "UTC" });

const days = (amount: number | null): string =>
  amount !== null && amount < 1
    ? count(Math.round(amount * 24), "hour")
    : count(Math.round(amount ?? 0), "day");

/** The time to quorum is part of the time to a decision, so its bar stands in front. */
function Chart({ pace }: { pace: PaceView }) {
  const longest = Math.max(1, ...pace.map(({ days_to_decision }) => days_to_decision ?? 0));
  const across = (months: number) => percent((months / pace.length) * 100);
  const top = (amount: number) => BASE - Math.max(2, Math.round((amount / longest) * (BASE - TOP)));
  const Bar = ({ kind, index, amount }: { kind: string; index: number; amount: number }) => (
    <rect
      class={kind}
      x={across(index + 0.2)}
      width={across(0.6)}
      y={top(amount)}
      height={BASE - top(amount)}
    />
  );
  return (
    <svg class="chart" width="100%" height={HEIGHT} role="img" aria-label="A bar chart of the table below">
      <line x1="0" x2="100%" y1={BASE} y2={BASE} />
      {pace.map(({ month, days_to_quorum: quorum, days_to_decision: decision }, index) => (
        <>
          {quorum !== null && decision !== null && (
            <g>
              <title>{`${days(quorum)} to quorum, ${days(decision)} to a decision`}</title>
              <Bar kind="decision" index={index} amount={decision} />
              <Bar kind="quorum" index={index} amount={quorum} />
              <text class="value" x={across(index + 0.5)} y={top(decision) - 5}>
                {decision < 1 ? "<1" : Math.round(decision)}
              </text>
            </g>
          )}
          <text x={across(index + 0.5)} y={HEIGHT - 6}>
            {shortMonth.format(new Date(month))}
          </text>
        </>
      ))}
    </svg>
  );
}

const Figures = ({ pace }: { pace: PaceView }) => (
  <table>
    <thead>
      <tr>
        <th>Month</th>
        <th>Decisions</th>
        <th>To quorum</th>
        <th>To a decision</th>
      </tr>
    </thead>
    <tbody>
      {pace.map(({ month, decisions, days_to_quorum, days_to_decision }) => (
        <tr>
          <th scope="row">{monthName(Date.parse(month))}</th>
          <td>{decisions}</td>
          <td>{days(days_to_quorum)}</td>
          <td>{days(days_to_decision)}</td>
        </tr>
      ))}
    </tbody>
  </table>
);

export function Pace({ pace }: { pace: PaceView }) {
  const active = pace.filter(({ decisions }) => decisions > 0);
  return (
    <Section
      id="pace"
      title="How long decisions take"
      hint="Median days from the proposal, by month of the decision"
    >
      {active.length === 0 ? (
        <p class="empty">No final comment period has finished in the last twelve months.</p>
      ) : (
        <div class="card pace">
          <Swatches
            meanings={{ quorum: "Until quorum", decision: "From then on: concerns, and the period" }}
          />
          <Chart pace={pace} />
          <details>
            <summary>The figures</summary>
            <Figures pace={active} />
          </details>
        </div>
      )}
    </Section>
  );
}
