import { absentOn } from "../../github/errors.js";
import { blobId, findBranches, readWholeFile, swapFile, type Tip } from "../../github/git-data.js";
import { STATE_README } from "../../messages/round.js";
import { openStore } from "../../store/open.js";
import { decodeState, encodeState, type Rows, type StateHeader, writeRows } from "../../store/state-file.js";
import type { Store } from "../../store/store.js";
import { decodeText } from "../../text/decode.js";
import { describeError } from "../services.js";
import type { Session } from "./session.js";

export const STATE_BRANCH = "fcpbot-state";
export const LEASE_BRANCH = "fcpbot-lease";
const STATE_FILE = "state.jsonl";

/** Another run changed a branch first. This one starts again from what that one saves. */
export class Overtaken extends Error {}

/** The newest commit of each of the two branches, where they exist. */
export interface Heads {
  state?: string;
  lease?: string;
}

export async function findHeads({ remote, insist }: Session): Promise<Heads> {
  const branches = await insist(() => findBranches(remote, "fcpbot-"));
  return { state: branches.get(STATE_BRANCH), lease: branches.get(LEASE_BRANCH) };
}

const unreadable = (cause: unknown): Error =>
  new Error(
    `Cannot read ${STATE_FILE} on the branch ${STATE_BRANCH}: ${describeError(cause)}. Nothing was changed.${
      /newer fcpbot/.test(describeError(cause))
        ? ""
        : " Revert the commit that broke it: the bot catches up from any earlier state."
    }`,
  );

export interface SavedState extends StateHeader, Rows {
  tip: Tip;
}

export async function readState({ remote, insist }: Session, commit: string): Promise<SavedState> {
  const bytes = await insist(() => readWholeFile(remote, STATE_FILE, commit)).catch(absentOn(404));
  if (!bytes) throw unreadable("there is no such file");
  let state: StateHeader & Rows;
  try {
    state = decodeState(decodeText(bytes));
  } catch (error) {
    throw unreadable(error);
  }
  if (!state.records.some(([table, row]) => table === "repos" && row.id === remote.repo.id))
    throw new Error(
      `The branch ${STATE_BRANCH} belongs to another repository, and came here with a fork or a copy. Delete it and ${LEASE_BRANCH} to start afresh.`,
    );
  return { ...state, tip: { commit, blob: blobId(bytes) } };
}

/** Works on a store in memory that holds these rows. */
export async function withRows<T>(rows: Rows | undefined, work: (store: Store) => Promise<T>): Promise<T> {
  const store = await openStore(":memory:");
  try {
    if (rows)
      await writeRows(store, rows).catch((error) => {
        throw unreadable(error);
      });
    return await work(store);
  } finally {
    await store.close();
  }
}

/** Commits the state on top of `from`, unless the branch has moved from there. */
export async function writeState(
  { remote, insist }: Session,
  { header, rows, message, from }: { header: StateHeader; rows: Rows; message: string; from?: Tip },
): Promise<void> {
  const change = {
    branch: STATE_BRANCH,
    from,
    path: STATE_FILE,
    content: encodeState(header, rows),
    message,
  };
  if (!(await insist(() => swapFile(remote, { ...change, readme: STATE_README })))) throw new Overtaken();
}
