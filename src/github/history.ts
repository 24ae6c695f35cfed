import type { Person } from "../rules/model/people.js";
import type { Revision } from "../rules/model/revision.js";
import type { Source } from "../rules/model/thread.js";
import { absentOn, GitHubError } from "./errors.js";
import type { Remote } from "./repo.js";
import { toTime } from "./shapes.js";

/** GitHub keeps the original and the latest 99. */
const KEPT = 100;

const HISTORY = `query($id: ID!) { node(id: $id) { ... on Comment { userContentEdits(first: ${KEPT}) { nodes {
  id editedAt deletedAt diff
  editor { __typename login ... on User { databaseId } ... on Bot { databaseId } }
} } } } }`;

interface RawEdit {
  id: string;
  editedAt: string;
  deletedAt: string | null;
  diff: string | null;
  editor: { __typename: string; login: string; databaseId?: number | null } | null;
}

interface Answer {
  data?: { node?: { userContentEdits?: { nodes?: (RawEdit | null)[] | null } | null } | null } | null;
  errors?: { type?: string }[];
}

/** GraphQL leaves `[bot]` off an App's login, which a person may also have. */
function toEditor(raw: RawEdit["editor"]): Person | undefined {
  if (!raw?.databaseId) return undefined;
  const { databaseId: id, login } = raw;
  return raw.__typename === "Bot"
    ? { id, login: `${login.replace(/\[bot\]$/, "")}[bot]`, bot: true }
    : { id, login };
}

/** For a `catch` around what the bot can do without. */
export function absentOnOutage(error: unknown): undefined {
  if (!(error instanceof GitHubError) || error.kind !== "outage") throw error;
}

/**
 * Every text that a comment or an opening post has had, oldest first, from the original on. It is empty if there was
 * no edit, and absent if GitHub will not say. Once the caller `hasWaited`, an outage counts as that too.
 */
export async function readRevisions(
  { api, hasWaited }: Pick<Remote, "api"> & { hasWaited?: boolean },
  { nodeId }: Pick<Source, "nodeId">,
): Promise<Revision[] | undefined> {
  const answer = await api
    .send<Answer | undefined>("POST", "/graphql", { query: HISTORY, variables: { id: nodeId } })
    .catch(absentOn())
    .catch(hasWaited ? absentOnOutage : undefined);
  // GraphQL reports this inside a 200, and it must not pass for "no history".
  if (answer?.errors?.some(({ type }) => type === "RATE_LIMITED"))
    throw new GitHubError("POST /graphql: rate limited", "limited", 429);
  const nodes = answer?.data?.node?.userContentEdits?.nodes;
  if (!nodes || nodes.includes(null)) return undefined;
  return nodes
    .filter((node) => node !== null)
    .toReversed()
    .toSorted((a, b) => toTime(a.editedAt) - toTime(b.editedAt))
    .map(({ id, editor, editedAt, deletedAt, diff }, index) => ({
      id,
      editor: toEditor(editor),
      at: toTime(editedAt),
      body: deletedAt ? undefined : (diff ?? undefined),
      ...(index === 1 && nodes.length >= KEPT && { afterGap: true }),
    }));
}
