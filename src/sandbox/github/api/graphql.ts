import { z } from "zod";
import { react } from "../actions/comments.js";
import { revisionsOf } from "../actions/revisions.js";
import { nodeIdOf } from "../json/threads.js";
import type { Account, Comment, Thread } from "../model.js";
import { found, Refusal } from "../refusal.js";
import { bodyOf, type Call, canSee, permitThread, routes } from "./context.js";
import { CONTENTS } from "./reactions.js";

const operation = z.object({ query: z.string(), variables: z.record(z.string(), z.unknown()).nullish() });

/** The input of `addReaction`, whether its fields are written out, variables, or one variable together. */
function reactionInput({ query, variables }: z.infer<typeof operation>): {
  subjectId: string;
  content: string;
} {
  const [, input] = /\baddReaction\s*\(([^)]*)\)/.exec(query) ?? [];
  if (!input) throw new Refusal(422, "Of GraphQL, the local GitHub knows only addReaction and edits");
  const field = (name: string) => {
    const [, sign, word = ""] = new RegExp(`\\b${name}\\s*:\\s*([$"]?)([\\w-]+)`).exec(input) ?? [];
    return sign === "$" ? variables?.[word] : word;
  };
  const given = field("input") || { subjectId: field("subjectId"), content: field("content") };
  const parsed = z.object({ subjectId: z.string(), content: z.enum([...CONTENTS.keys()]) }).safeParse(given);
  if (!parsed.success) throw new Refusal(422, "Argument 'input' on Field 'addReaction' has an invalid value");
  return parsed.data;
}

function postWithId(c: Call, id: unknown): Thread | Comment {
  const threads = c.var.hub.repos.filter((repo) => canSee(c.var, repo)).flatMap((repo) => repo.threads);
  return found(
    threads.flatMap((thread) => [thread, ...thread.comments]).find((post) => nodeIdOf(post) === id),
    `Could not resolve to a node with the global id of '${id}'`,
  );
}

function addReaction(c: Call, { subjectId, content }: ReturnType<typeof reactionInput>): object {
  const subject = postWithId(c, subjectId);
  const thread = subject.kind === "thread" ? subject : subject.thread;
  c.set("repo", thread.repo);
  permitThread(c, thread);
  react(c.var.bot, subject, found(CONTENTS.get(content)));
  return { clientMutationId: null };
}

function lastEdit(c: Call, id: unknown): object {
  const { editedAt } = postWithId(c, id);
  return { lastEditedAt: editedAt === undefined ? null : new Date(editedAt).toISOString() };
}

/** GraphQL names an App without `[bot]`. */
const actorJson = ({ id, login, type }: Account) => ({
  __typename: type,
  login: login.replace(/\[bot\]$/, ""),
  databaseId: id,
});

/** The latest 99 and then the original, newest first. */
function editHistory(c: Call, id: unknown): object {
  const { hub } = c.var;
  const all = revisionsOf(postWithId(c, id)).map(({ by, at, body, deletedAt }, index) => ({
    id: `UCE_${id}_${index}`,
    editedAt: hub.iso(at),
    deletedAt: hub.iso(deletedAt),
    diff: deletedAt === undefined ? body : null,
    editor: actorJson(by),
  }));
  return { userContentEdits: { nodes: [...all.slice(0, 1), ...all.slice(1).slice(-99)].reverse() } };
}

const readNode = (c: Call, { query, variables }: z.infer<typeof operation>): object =>
  (query.includes("userContentEdits") ? editHistory : lastEdit)(c, variables?.id);

/** GraphQL reports a refusal inside a 200. */
export const graphqlRoutes = routes().post("/graphql", async (c) => {
  const request = await bodyOf(c, operation);
  const field = /\bnode\(id: \$id\).*\b(?:lastEditedAt|userContentEdits)\b/.test(request.query)
    ? "node"
    : "addReaction";
  try {
    const value = field === "node" ? readNode(c, request) : addReaction(c, reactionInput(request));
    return c.json({ data: { [field]: value } });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const type = error.status === 404 ? "NOT_FOUND" : error.status === 403 ? "FORBIDDEN" : "UNPROCESSABLE";
    return c.json({ data: { [field]: null }, errors: [{ type, path: [field], message: error.message }] });
  }
});
