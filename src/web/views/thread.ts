import type { Context } from "hono";
import { auditPath } from "../../messages/view.js";
import type { LogEntry } from "../../rules/model/effects.js";
import type { ThreadState } from "../../rules/model/state.js";
import type { ThreadKey } from "../../rules/model/thread.js";
import { findRepo, type Listed, type Reader } from "../../store/listing-reads.js";
import type { RepoRecord } from "../../store/repos.js";
import { readLog, readThread } from "../../store/threads.js";
import { repoIn } from "../parameters.js";
import { type Env, hrefFor, notFound, type Visit } from "../visit.js";
import { changeView } from "./change.js";
import { commentUrl, threadSummary } from "./links.js";
import { feedbackView } from "./person.js";
import { concernView, pollView, proposalView } from "./proposal.js";
import { featureView } from "./repo.js";
import { trainOf } from "./train.js";

/** Some entries name another repository, which may be hidden. So may an error that GitHub gave. */
async function visibleDetail(reader: Reader, { action, detail }: LogEntry): Promise<string | null> {
  if (detail === undefined) return null;
  if (reader.seesPrivate && !reader.only) return detail;
  if (action === "undeliverable") return detail.split(":")[0] ?? null;
  if (action !== "transferred" && action !== "issue-opened") return detail;
  const other = detail.replace(/^from /, "").split("#")[0] ?? "";
  return (await findRepo(reader, other)) ? detail : null;
}

async function threadView(visit: Visit, record: RepoRecord, state: ThreadState) {
  const { repo } = record;
  const thread = threadSummary(repo, state);
  const train = trainOf(record, visit.now);
  const stored = { repo, config: train.config, state };
  const log = await readLog(visit.store, { repoId: repo.id, number: thread.number });
  const entries = log.map(async (entry) => ({
    at: new Date(entry.at),
    action: entry.action,
    actor: entry.actor?.login ?? null,
    detail: await visibleDetail(visit, entry),
    url: entry.url ? commentUrl(thread.url, entry.url) : null,
    imported: entry.imported === true,
  }));
  return {
    thread,
    labels: state.thread.labels,
    proposals: state.proposals.map((proposal) => proposalView(stored, proposal, visit.now)),
    concerns: state.concerns.map((concern) => concernView(thread.url, concern)),
    polls: state.polls.map((poll) => pollView(repo, state, poll)),
    feedback: state.feedback.map((request) => feedbackView(thread.url, request)),
    breaking_change: state.change ? await changeView(visit, repo, train, state, state.change) : null,
    feature: featureView(stored, visit.now)[0] ?? null,
    log: await Promise.all(entries),
  };
}

export type ThreadView = Awaited<ReturnType<typeof threadView>>;

/** Where a thread is now, after any transfers, if the reader may see that. */
export async function visibleThread(
  reader: Reader,
  key: ThreadKey,
): Promise<Pick<Listed, "repo" | "state"> | undefined> {
  const { state } = (await readThread(reader.store, key)) ?? {};
  if (state?.gone) return state.gone.movedTo && visibleThread(reader, state.gone.movedTo);
  const record = state && (await findRepo(reader, key.repoId));
  return record && { repo: record.repo, state };
}

/** Answers for the thread in the address. A transferred one leads on, to the same route under `mount`. */
export async function answerWithThread(
  context: Context<Env>,
  mount: string,
  respond: (view: ThreadView) => Response | Promise<Response>,
): Promise<Response> {
  const { visit } = context.var;
  const record = await repoIn(context);
  const key = { repoId: record.repo.id, number: Number(context.req.param("number")) };
  const { state } = (await readThread(visit.store, key)) ?? notFound();
  if (!state.gone) return respond(await threadView(visit, record, state));
  const to = state.gone.movedTo ?? notFound();
  const { repo } = (await findRepo(visit, to.repoId)) ?? notFound();
  return context.redirect(hrefFor(visit, mount + auditPath(repo, to.number)));
}
