import type { Disposition } from "../../rules/model/proposal.js";
import type { ConcernView, PollView, ProposalView } from "../views/proposal.js";
import { fromNow } from "../wording.js";
import { useVisit } from "./layout.js";
import {
  Badge,
  Few,
  FromNow,
  Login,
  Logins,
  Meter,
  OnGitHub,
  ThreadTitle,
  Time,
  type Tone,
} from "./parts.js";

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

const DispositionBadge = ({ disposition }: { disposition: Disposition }) => (
  <Badge tone={TONES[disposition]}>{disposition}</Badge>
);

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
          max={needed}
          tone={approved < needed ? "waiting" : "good"}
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
  const { now } = useVisit();
  if (!started_at || !ends_at) return null;
  const [start, end] = [started_at.getTime(), ends_at.getTime()];
  const label = end > now ? `Ends ${fromNow(ends_at, now)}` : "Finishing";
  return (
    <Meter label={label} value={now - start} max={end - start} tone="running">
      <Time at={ends_at} />
    </Meter>
  );
}

function Obstacles({ proposal: { awaited, concerns, reviews } }: { proposal: ProposalView }) {
  const open = concerns.filter(({ resolved_at }) => !resolved_at);
  const holding = reviews.filter(({ stance }) => stance === "holding").map(({ login }) => login);
  return (
    <>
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
        <DispositionBadge disposition={disposition} /> <ThreadTitle thread={thread} />
        <p class="meta">
          <OnGitHub thread={thread} url={url} /> · {verb} by <Login login={proposer} />{" "}
          <FromNow at={proposed_at} />
        </p>
        {!ended_at && <Obstacles proposal={proposal} />}
      </div>
      {ended_at ? (
        <p class="meta end">
          Decided <FromNow at={ended_at} />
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
          <OnGitHub thread={thread} url={url} /> · asked by <Login login={asker} /> <FromNow at={asked_at} />
        </p>
        {awaited.length > 0 && (
          <p class="note waiting">
            <b>Awaiting</b> <Logins of={awaited} />
          </p>
        )}
      </div>
      <Meter label={teams.join(" + ")} value={answered.length} max={asked} tone="aside">
        {answered.length} of {asked} ticked
      </Meter>
    </li>
  );
}
