import type { Context } from "hono";
import { listedSubjects } from "../../store/listing-reads.js";
import { pagingIn } from "../parameters.js";
import { type PersonView, personView } from "../views/person.js";
import type { Env } from "../visit.js";
import { Lookup, render } from "./layout.js";
import { Ago, Choices, Login, OnGitHub, Pager, personPath, Rows, Section, ThreadTitle } from "./parts.js";
import { ConcernLinks, ProposalRow } from "./proposal.js";

function BlockRow({
  block: { thread, concerns, proposal },
}: {
  block: PersonView["blocking"]["items"][number];
}) {
  if (proposal) return <ProposalRow proposal={proposal} />;
  return (
    <li class="row">
      <div>
        <ThreadTitle thread={thread} />
        <p class="meta">
          <OnGitHub thread={thread} /> · no proposal is open
        </p>
        <p class="note bad">
          <b>Your concerns</b> <ConcernLinks concerns={concerns} />
        </p>
      </div>
    </li>
  );
}

export async function personPage(context: Context<Env>, login: string) {
  const { needs_review, blocking, feedback } = await personView(
    context.var.visit,
    login,
    pagingIn(context, 30),
  );
  return render(
    context,
    { title: `Waiting on ${login}`, section: "people" },
    <>
      <div class="heading">
        <h1>Waiting on {login}</h1>
      </div>
      <Rows
        id="review"
        title="Needs your review"
        of={needs_review}
        hint="You have not answered yet; oldest first"
        empty="Nothing needs your review."
      >
        {(proposal) => <ProposalRow proposal={proposal} />}
      </Rows>
      <Rows
        id="blocking"
        title="Blocked by you"
        of={blocking}
        hint="Your open concerns and holds"
        empty="You are blocking nothing."
      >
        {(block) => <BlockRow block={block} />}
      </Rows>
      <Rows
        id="feedback"
        title="Feedback asked of you"
        of={feedback}
        hint="Listed until you comment"
        empty="Nobody is waiting for your feedback."
      >
        {({ thread, asked_by, asked_at, url }) => (
          <li class="row">
            <div>
              <ThreadTitle thread={thread} />
              <p class="meta">
                <OnGitHub thread={thread} url={url} /> · asked by <Login login={asked_by} />{" "}
                <Ago at={asked_at} />
              </p>
            </div>
          </li>
        )}
      </Rows>
      <Pager lists={[needs_review, blocking, feedback]} path={personPath(login)} />
    </>,
  );
}

export async function peoplePage(context: Context<Env>) {
  const { visit } = context.var;
  const logins = await listedSubjects(visit, { lists: ["review", "blocking", "feedback"] });
  return render(
    context,
    { title: "People", section: "people" },
    <>
      <div class="heading">
        <h1>People</h1>
        {!visit.site && (
          <Lookup action="/fcp" name="filters">
            <input
              name="login"
              placeholder="GitHub login"
              aria-label="GitHub login"
              autocapitalize="none"
              required
            />
            <button type="submit">My reviews</button>
          </Lookup>
        )}
      </div>
      <Section
        id="people"
        title="Awaited"
        total={logins.length}
        hint="Each has a review, a concern, a hold or a question open"
        empty="Nothing is waiting on anyone."
      >
        <Choices label="People" of={logins.map((name) => ({ name, path: personPath(name) }))} />
      </Section>
    </>,
  );
}
