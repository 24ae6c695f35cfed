import { recentAttempts } from "../../github/deliveries.js";
import { createIssue, setOpen } from "../../github/threads.js";
import type { Repo } from "../../rules/model/thread.js";
import { describeError, remoteOf, type Services, slugOf } from "../../runtime/services.js";
import { SECOND } from "../../text/duration.js";
import { type Bench, EXPERIMENTS } from "./experiments.js";
import { type Finding, fault, ok, warning } from "./finding.js";

export interface Trial {
  /** As owner/name. */
  repo: string;
  patience?: number;
  /** Skips the remaining experiments, but not the cleaning up. */
  signal?: AbortSignal;
}

const ISSUE = {
  title: "A trial by fcpbot doctor",
  body: "`fcpbot doctor --try` opened this issue, and closes it when it is done. An admin can delete it.",
  labels: [],
};

const failed = (what: string, error: unknown): Finding =>
  fault(
    `${what}: ${describeError(error)}`,
    "Check the App's permissions, and that the repository has Issues on and is not archived.",
  );

/** Does on the real GitHub what tests can only do on a stand-in, and then undoes all that an App can. */
export async function* tryOut(services: Services, repo: Repo, trial: Trial): AsyncGenerator<Finding> {
  const { patience = 30 * SECOND, signal } = trial;
  const [app, remote] = [services.api(), remoteOf(services, repo)];
  const [appSlug, earlier] = [await slugOf(services), await recentAttempts(app)];
  let number: number;
  try {
    signal?.throwIfAborted();
    number = await createIssue(remote, ISSUE);
  } catch (error) {
    return yield failed("No issue was opened for the trial", error);
  }
  const toUndo: Parameters<Bench["afterwards"]>[] = [
    [`the open issue #${number}`, () => setOpen(remote, { number }, "not_planned")],
  ];
  const afterwards: Bench["afterwards"] = (...step) => void toUndo.unshift(step);
  const bench = { app, appSlug, remote, repo, number, earlier, patience, signal, afterwards };
  yield ok(`Trying things out on ${repo.url}/issues/${number}`);

  for (const [name, experiment] of Object.entries(EXPERIMENTS)) {
    const finding = signal?.aborted
      ? undefined
      : await experiment(bench).catch((error) => failed(`The trial of ${name} failed`, error));
    yield finding && !signal?.aborted
      ? finding
      : fault(`The trial of ${name} was interrupted.`, "Run it again.");
  }

  const left: string[] = [];
  for (const [what, undo] of toUndo)
    await undo().catch((error) => left.push(`${what} (${describeError(error)})`));
  yield left.length > 0
    ? warning(["Not cleaned up:", ...left].join("\n"), `Remove that at ${repo.url}`)
    : ok("Cleaned up. An App cannot delete an issue or a check run, so those stay, closed and neutral.");
}
