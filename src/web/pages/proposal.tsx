import type { Disposition, Phase } from "../../rules/model/proposal.js";
import type { ConcernView, PollView, ProposalView } from "../views/proposal.js";
import { fromNow, LOCKED, OUTCOMES } from "../wording.js";
import { useVisit } from "./layout.js";
import { Ago, Badge, Few, Login, Logins, Meter, OnGitHub, ThreadTitle, Time, type Tone } from "./parts.js";

const TONES: Record<Disposition, Tone> = {
  merge: "good",
  accept: "good",
  convert: "bad",
  close: "bad",
  exempt: "aside",
  revert: "aside",
  postpone: "waiting",
  defer: "waiting",
};

export const toneOf = (disposition: string): Tone | undefined =>
  Object.entries(TONES).find(([name]) => name === disposition)?.[1];

const PHASES: Record<Exclude<Phase, "finished">, [Tone, string]> = {
  proposed: ["waiting", "proposed"],
  running: ["running", "in final comment period"],
  cancelled: ["plain", "cancelled"],
  "merged-early": ["plain", "merged before a decision"],
  replaced: ["plain", "replaced"],
  expired: ["plain", "expired"],
};

function standingOf(proposal: ProposalView): [Tone, string] {
  const { state, phase, disposition, overruled, locked, stalled_since } = proposal;
  if (overruled) return ["plain", `${OUTCOMES[disposition]}, but overruled`];
  if (phase === "finished") return [TONES[disposition], OUTCOMES[disposition]];
  if (state === "suspended") return ["plain", "suspended"];
  if (locked) return ["bad", "locked"];
  return stalled_since ? ["bad", "stalled"] : PHASES[phase];
}

/** Where a proposal stands, or how it ended. */
export function StandingBadge({ proposal }: { proposal: ProposalView }) {
  const [tone, words] = standingOf(proposal);
  return <Badge tone={tone}>{words}</Badge>;
}

export const ConcernLinks = ({ concerns }: { concerns: ConcernView[] }) => (
  <Few of={concerns} most={5}>
    {({ name, url, author }) => (
      <>
        <a href={url}>{name}</a> <span class="muted">({author})</span>
      </>
    )}
  </Few>
);

export function Quorum({ proposal }: { proposal: ProposalView }) {
  return (
    <>
      {proposal.quorum.map(({ teams, approved, counted, needed }) => (
        <Meter
          label={teams.join(" + ")}
          value={approved}
          max={proposal.disposition === "accept" ? needed : counted}
          goal={needed}
          tone={approved < needed ? "waiting" : "running"}
        >
          {proposal.disposition === "accept"
            ? "seconded"
            : `${approved} of ${counted} approved, ${needed} needed`}
        </Meter>
      ))}
    </>
  );
}

export function Period({ proposal: { started_at, ends_at } }: { proposal: ProposalView }) {
  const { now, site } = useVisit();
  if (!started_at || !ends_at) return null;
  const [start, end] = [started_at.getTime(), ends_at.getTime()];
  const label = site ? "Ends" : end > now ? `Ends ${fromNow(ends_at, now)}` : "Finishing";
  return (
    <Meter label={label} value={now - start} max={end - start} tone="running">
      <Time at={ends_at} />
    </Meter>
  );
}

/** Why nothing is moving, where the votes do not show it. */
export const Delays = ({ proposal: { locked, stalled_since } }: { proposal: ProposalView }) => (
  <>
    {stalled_since && (
      <p class="note bad">
        <b>Stalled</b> The wait for the final comment period began <Ago at={stalled_since} />.
      </p>
    )}
    {locked && (
      <p class="note bad">
        <b>Locked</b> {LOCKED}
      </p>
    )}
  </>
);

function Obstacles({ proposal }: { proposal: ProposalView }) {
  const { awaited, concerns, reviews } = proposal;
  const open = concerns.filter(({ resolved_at }) => !resolved_at);
  const holding = reviews.filter(({ stance }) => stance === "holding").map(({ login }) => login);
  return (
    <>
      <Delays proposal={proposal} />
      {awaited.length > 0 && (
        <p class="note waiting">
          <b>Awaiting</b> <Logins of={awaited} />
        </p>
      )}
      {open.length > 0 && (
        <p class="note bad">
          <b>{open.length === 1 ? "Concern" : "Concerns"}</b> <ConcernLinks concerns={open} />
        </p>
      )}
      {holding.length > 0 && (
        <p class="note bad">
          <b>On hold by</b> <Logins of={holding} />
        </p>
      )}
    </>
  );
}

export function ProposalRow({ proposal }: { proposal: ProposalView }) {
  const { thread, disposition, proposer, proposed_at, ended_at, url, origin } = proposal;
  const verb = origin?.kind === "recorded" ? "recorded" : disposition === "accept" ? "seconded" : "proposed";
  return (
    <li class="row">
      <div>
        {ended_at ? (
          <StandingBadge proposal={proposal} />
        ) : (
          <Badge tone={TONES[disposition]}>{disposition}</Badge>
        )}{" "}
        <ThreadTitle thread={thread} />
        <p class="meta">
          <OnGitHub thread={thread} url={url} /> · {verb} by <Login login={proposer} />{" "}
          <Ago at={proposed_at} />
          {proposal.profile && ` · as ${proposal.profile}`}
        </p>
        {!ended_at && <Obstacles proposal={proposal} />}
      </div>
      {ended_at ? (
        <p class="meta end">
          Decided <Ago at={ended_at} />
          <br />
          <Time at={ended_at} />
        </p>
      ) : (
        <div class="meters">
          <Quorum proposal={proposal} />
          <Period proposal={proposal} />
        </div>
      )}
    </li>
  );
}

export function PollRow({ poll }: { poll: PollView }) {
  const { thread, question, asker, asked_at, teams, answered, awaited, url } = poll;
  const asked = answered.length + awaited.length;
  return (
    <li class="row">
      <div>
        <ThreadTitle thread={thread}>{question}</ThreadTitle>
        <p class="meta">
          <OnGitHub thread={thread} url={url} /> · asked by <Login login={asker} /> <Ago at={asked_at} />
        </p>
        {awaited.length > 0 && (
          <p class="note waiting">
            <b>Awaiting</b> <Logins of={awaited} />
          </p>
        )}
      </div>
      <Meter label={teams.join(" + ")} value={answered.length} max={asked} tone="aside">
        {answered.length} of {asked} answered
      </Meter>
    </li>
  );
}
