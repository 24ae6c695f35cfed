import type { Context } from "hono";
import { AIMS } from "../../messages/terms.js";
import type { LogAction } from "../../rules/model/effects.js";
import type { Stance } from "../../rules/model/proposal.js";
import { tell } from "../trail.js";
import type { ConcernView, ProposalView } from "../views/proposal.js";
import type { ThreadView } from "../views/thread.js";
import { type Env, hrefFor } from "../visit.js";
import { reference } from "../wording.js";
import { render } from "./layout.js";
import { Badge, Login, Logins, Section, Time, type Tone } from "./parts.js";
import { Delays, Period, PollRow, Quorum, StandingBadge, toneOf } from "./proposal.js";
import { ChangeRow, FeatureRow } from "./release-rows.js";

const STANCES: Record<Stance, [Tone, string]> = {
  approved: ["good", "Approved"],
  holding: ["bad", "Holding"],
  waiting: ["waiting", "No answer"],
  abstained: ["plain", "Abstained"],
  excused: ["plain", "Excused"],
};

const MARKS: Partial<Record<LogAction, Tone>> = {
  proposed: "waiting",
  started: "running",
  approved: "running",
  seconded: "good",
  "concern-resolved": "good",
  "concern-raised": "bad",
  held: "bad",
  stopped: "bad",
};

function ConcernNote({ concern: { name, url, author, resolved_by } }: { concern: ConcernView }) {
  return (
    <p class={resolved_by ? "note" : "note bad"}>
      <b>{resolved_by ? "Resolved" : "Concern"}</b> <a href={url}>{name}</a>{" "}
      <span class="muted">
        (raised by {author}
        {resolved_by && `, resolved by ${resolved_by}`})
      </span>
    </p>
  );
}

function ProposalDetail({ proposal }: { proposal: ProposalView }) {
  const { disposition, teams, proposer, proposed_at, ended_at, origin, reviews, concerns, url } = proposal;
  return (
    <li class="row">
      <div>
        <a class="title" href={url}>
          {proposal.phase === "finished" ? "Decided" : "Proposal"} to {AIMS[disposition]}
        </a>{" "}
        <StandingBadge proposal={proposal} />
        <p class="meta">
          By <Login login={proposer} /> for {teams.join(", ")}
          {proposal.profile && `, as ${proposal.profile}`} · <Time at={proposed_at} />
          {ended_at && [" to ", <Time at={ended_at} />]}
          {origin && ` · ${origin.kind} by ${origin.by} `}
          {origin?.url && <a href={origin.url}>(source)</a>}
        </p>
        <Delays proposal={proposal} />
        {Object.entries(STANCES).map(([stance, [stanceTone, words]]) => {
          // Those who approve a rejection do not approve the thread.
          const agrees = stance === "approved" && toneOf(disposition) !== "good";
          const logins = reviews.filter((review) => review.stance === stance).map(({ login }) => login);
          return (
            logins.length > 0 && (
              <p class={agrees ? "note" : `note ${stanceTone}`}>
                <b>{agrees ? "Agreed" : words}</b> <Logins of={logins} most={logins.length} />
              </p>
            )
          );
        })}
        {concerns.map((concern) => (
          <ConcernNote concern={concern} />
        ))}
      </div>
      {!ended_at && (
        <div class="meters">
          <Quorum proposal={proposal} />
          <Period proposal={proposal} />
        </div>
      )}
    </li>
  );
}

function Standing({ view }: { view: ThreadView }) {
  const { proposals, concerns, polls, feedback, breaking_change, feature } = view;
  // A live proposal shows the thread's concerns itself.
  const loose = proposals.at(-1)?.ended_at === null ? [] : concerns.filter(({ resolved_at }) => !resolved_at);
  return (
    <ul class="card">
      {breaking_change && <ChangeRow change={breaking_change} />}
      {feature && <FeatureRow feature={feature} />}
      {proposals.toReversed().map((proposal) => (
        <ProposalDetail proposal={proposal} />
      ))}
      {polls.map((poll) => (
        <PollRow poll={poll} />
      ))}
      {loose.length + feedback.length > 0 && (
        <li class="row">
          <div>
            {loose.map((concern) => (
              <ConcernNote concern={concern} />
            ))}
            {feedback.length > 0 && (
              <p class="note waiting">
                <b>Feedback asked of</b>{" "}
                <Logins of={feedback.map(({ from }) => from)} most={feedback.length} />
              </p>
            )}
          </div>
        </li>
      )}
    </ul>
  );
}

function TrailEntry({ entry }: { entry: ThreadView["log"][number] }) {
  const { at, action, actor, url, imported } = entry;
  const { deed, detail } = tell(action, entry.detail);
  return (
    <li class={action === "finished" ? toneOf(entry.detail ?? "") : MARKS[action]}>
      <span class="meta">
        {url ? (
          <a href={url}>
            <Time at={at} />
          </a>
        ) : (
          <Time at={at} />
        )}
      </span>
      <p>
        <b>{actor ? <Login login={actor} /> : "The bot"}</b> {deed}{" "}
        {detail && <span class="detail">{detail}</span>} {imported && <Badge>taken over from rfcbot</Badge>}
      </p>
    </li>
  );
}

export function threadPage(context: Context<Env>, view: ThreadView) {
  const { thread, labels, log } = view;
  const { repository, number, title, status, author, is_pull_request, url } = thread;
  return render(
    context,
    { title: `${title} · ${reference(thread)}`, feeds: { repo: repository } },
    <>
      <div class="heading">
        <div>
          <p class="muted">
            <a href={hrefFor(context.var.visit, `/repos/${repository}`)}>{repository}</a> · {status}{" "}
            {is_pull_request ? "pull request" : "issue"} #{number} by {author}
          </p>
          <h1>{title}</h1>
          <p class="labels">
            {labels.map((label) => (
              <Badge>{label}</Badge>
            ))}
          </p>
        </div>
        <a class="button" href={url}>
          Open on GitHub
        </a>
      </div>
      <Standing view={view} />
      <Section
        id="trail"
        title="Audit trail"
        total={log.length}
        hint="Oldest first; a linked time leads to its comment"
        empty="Nothing has been recorded here."
      >
        <ol class="card trail">
          {log.map((entry) => (
            <TrailEntry entry={entry} />
          ))}
        </ol>
      </Section>
    </>,
  );
}
