import { blobId, listCommits, swapFile, type Tip } from "../../github/git-data.js";
import { LEASE_README } from "../../messages/round.js";
import type { StateHeader } from "../../store/state-file.js";
import { SECOND } from "../../text/duration.js";
import { LEASE_BRANCH, Overtaken } from "./branch.js";
import type { Session } from "./session.js";

/**
 * Two runs could both look for a marker, and then both post. So before its first write a run takes the lease: it adds
 * a commit to a branch by compare-and-swap. Saving a state that names that commit gives the lease back, and the
 * lease of a run that was killed runs out. The commit also names the key that signs the run's posts.
 */
export interface Lease {
  /** Another run has it until then. */
  busyUntil?: number;
  /** Since when the bot has served this repository, as the last run that did not save knew it. */
  since?: number;
  /** The keys of all runs so far. */
  keys: string[];
  /** Takes or renews it, so that one more request can be made. */
  hold(since: number): Promise<void>;
  /** What a state must say to give it back. Absent until it is held. */
  receipt(): Tip | undefined;
}

const LENGTH = 30 * SECOND;
/** GitHub ends every request within ten seconds, and the throttle may hold one for three. */
const ONE_REQUEST = 15 * SECOND;

const field = (message: string, name: string): string | undefined =>
  new RegExp(`^${name}: (\\S+)$`, "m").exec(message)?.[1];

const timeIn = (message: string, name: string): number | undefined =>
  Date.parse(field(message, name) ?? "") || undefined;

/** The leases taken since the state was saved, newest first. */
async function leasesSince({ remote }: Session, head: string | undefined, saved: string | undefined) {
  const commits = [];
  if (head === undefined || head === saved) return [];
  for await (const commit of listCommits(remote, { sha: head })) {
    if (commit.sha === saved) break;
    commits.push(commit);
  }
  return commits;
}

export async function readLease(
  session: Session,
  head: string | undefined,
  saved: StateHeader | undefined,
  ownKey: string,
): Promise<Lease> {
  const { remote, meter, insist } = session;
  const unsaved = await insist(() => leasesSince(session, head, saved?.lease?.commit));
  const [latest] = unsaved;
  const message = latest?.message.trimEnd() ?? "";
  const keys = [...(saved?.keys ?? []), ...unsaved.flatMap((lease) => field(lease.message, "Key") ?? [])];
  const left = (timeIn(message, "Until") ?? 0) - meter.now();
  // One that would last far longer than any run asks for must not stop the bot for good.
  const isBusy = left > 0 && left <= 2 * LENGTH && field(message, "Key") !== ownKey;

  // A lease's file says the same as its commit.
  let tip = head
    ? { commit: head, blob: latest ? blobId(`${message}\n`) : (saved?.lease?.blob ?? "") }
    : undefined;
  let until: number | undefined;
  let taking: Promise<void> | undefined;

  async function take(since: number): Promise<void> {
    const ends = meter.now() + LENGTH;
    const fields = { Key: ownKey, Until: new Date(ends).toISOString(), Since: new Date(since).toISOString() };
    const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}`);
    const message = ["Take the lease", "", ...lines].join("\n");
    const change = { branch: LEASE_BRANCH, from: tip, path: "lease", content: `${message}\n`, message };
    const taken = await insist(() => swapFile(remote, { ...change, readme: LEASE_README }));
    if (!taken) throw new Overtaken();
    [tip, until] = [taken, ends];
  }

  return {
    busyUntil: isBusy ? meter.now() + left : undefined,
    since: timeIn(message, "Since"),
    keys,
    async hold(since) {
      while (until === undefined || until - meter.now() < ONE_REQUEST) {
        taking ??= take(since).finally(() => {
          taking = undefined;
        });
        await taking;
      }
    },
    receipt: () => (until === undefined ? undefined : tip),
  };
}
