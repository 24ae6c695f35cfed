import { getComment } from "../../../github/comments.js";
import type { ThreadState } from "../../../rules/model/state.js";
import { SECOND } from "../../../text/duration.js";
import type { Publisher } from "../../publish/publisher.js";
import { remoteOf } from "../../services.js";
import { saveState, type ThreadRun, viewOf } from "./run.js";
import { withholdsPass } from "./withhold.js";

/** The older the text that the bot draws over, the likelier that someone has ticked a box since. */
const FRESH_FOR = SECOND;

/** The publisher's view of the thread. */
export function publisherOf(run: ThreadRun, state: ThreadState): Publisher {
  const { services, schedule } = run.laneRun;
  const remote = remoteOf(services, run.record.repo);
  return {
    ...viewOf(run, state),
    services,
    remote,
    failures: schedule.failures,
    save: (transaction) => saveState(run, transaction),
    async readSticky(id) {
      const { comment, readAt = 0 } = run.status ?? {};
      const isFresh = comment?.source.id === id && services.clock() < readAt + FRESH_FOR;
      return isFresh ? comment : getComment(remote, id);
    },
    withholdsPass: (commit) => withholdsPass(run, state, commit),
  };
}
