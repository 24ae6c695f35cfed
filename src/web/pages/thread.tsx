import type { Context } from "hono";
import { AIMS } from "../../messages/terms.js";
import type { LogAction } from "../../rules/model/effects.js";
import type { Phase, Stance } from "../../rules/model/proposal.js";
import type { ConcernView, ProposalView } from "../views/proposal.js";
import type { ThreadView } from "../views/thread.js";
import { type Env, hrefFor } from "../visit.js";
import { DEEDS, reference } from "../wording.js";
import { render } from "./layout.js";
import { Badge, Login, Logins, Section, Time, type Tone } from "./parts.js";
import { Period, PollRow, Quorum } from "./proposal.js";
import { ChangeRow, FeatureRow } from "./release-rows.js";

const PHASES: Record<Phase, [Tone, string]> = {
  proposed: ["waiting", "proposed"],
  running: ["running", "running"],
  finished: ["good", "decided"],
  cancelled: ["plain", "cancelled"],
  "merged-early": ["plain", "merged before a decision"],
  replaced: ["plain", "replaced"],
};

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
  approved: "good",
  seconded: "good",
  finished: "good",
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
  const [tone, phase] =
    proposal.state === "suspended" ? (["plain", "suspended"] as const) : PHASES[proposal.phase];
  return (
    <li class="row">
      <div>
        <a class="title" href={url}>
          Proposal to {AIMS[disposition]}
        </a>{" "}
        <Badge tone={tone}>{phase}</Badge>
        <p class="meta">
          By <Login login={proposer} /> for {teams.join(", ")} · <Time at={proposed_at} />
          {ended_at && [" to ", <Time at={ended_at} />]}
          {origin && ` · ${origin.kind} by ${origin.by} `}
          {origin?.url && <a href={origin.url}>(source)</a>}
        </p>
        {Object.entries(STANCES).map(([stance, [stanceTone, words]]) => {
          const logins = reviews.filter((review) => review.stance === stance).map(({ login }) => login);
          return (
            logins.length > 0 && (
              <p class={`note ${stanceTone}`}>
                <b>{words}</b> <Logins of={logins} most={logins.length} />
              </p>
            )
          );
        })}
        {concerns.map((concern) => (
          <ConcernNote concern={concern} />
        ))}
      </div>
      <div class="meters">
        <Quorum proposal={proposal} />
        <Period proposal={proposal} />
      </div>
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

const Trail = ({ log }: Pick<ThreadView, "log">) => (
  <ol class="card trail">
    {log.map(({ at, action, actor, detail, url, imported }) => (
      <li class={MARKS[action]}>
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
          <b>{actor ? <Login login={actor} /> : "The bot"}</b> {DEEDS[action]}{" "}
          {detail && <span class="detail">{detail}</span>} {imported && <Badge>taken over from rfcbot</Badge>}
        </p>
      </li>
    ))}
  </ol>
);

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
        <Trail log={log} />
      </Section>
    </>,
  );
}
