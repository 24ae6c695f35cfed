import { z } from "zod";
import { react } from "../actions/comments.js";
import { nodeId } from "../json/accounts.js";
import { nodeIdOf, reactionJson } from "../json/threads.js";
import type { Comment, Thread } from "../model.js";
import { found, Refusal } from "../refusal.js";
import { commentOf } from "./comments.js";
import { bodyOf, type Call, canSee, permitThread, routes, threadOf } from "./context.js";
import { listJson } from "./lists.js";

/** GraphQL's name to REST's. */
const CONTENTS = new Map([
  ["THUMBS_UP", "+1"],
  ["THUMBS_DOWN", "-1"],
  ["LAUGH", "laugh"],
  ["CONFUSED", "confused"],
  ["HEART", "heart"],
  ["HOORAY", "hooray"],
  ["ROCKET", "rocket"],
  ["EYES", "eyes"],
]);

const SUBJECTS: Record<string, (c: Call) => Thread | Comment> = {
  "/issues/:number{\\d+}/reactions": threadOf,
  "/issues/comments/:id/reactions": (c) => commentOf(c, "comment"),
  "/pulls/comments/:id/reactions": (c) => commentOf(c, "review-comment"),
};

export const reactionRoutes = routes();
for (const [path, subjectOf] of Object.entries(SUBJECTS)) {
  reactionRoutes
    .get(path, (c) => listJson(c, subjectOf(c).reactions, (reaction) => reactionJson(c.var.hub, reaction)))
    .post(path, async (c) => {
      const subject = subjectOf(c);
      const { content } = await bodyOf(c, z.object({ content: z.enum([...CONTENTS.values()]) }));
      const { reaction, isNew } = react(c.var.bot, subject, content);
      return c.json(reactionJson(c.var.hub, reaction), isNew ? 201 : 200);
    });
}

const operation = z.object({ query: z.string(), variables: z.record(z.string(), z.unknown()).nullish() });

/** The input of `addReaction`, whether its fields are written out, variables, or one variable together. */
function reactionInput({ query, variables }: z.infer<typeof operation>): {
  subjectId: string;
  content: string;
} {
  const [, input] = /\baddReaction\s*\(([^)]*)\)/.exec(query) ?? [];
  if (!input) throw new Refusal(422, "Of GraphQL, the local GitHub knows only the addReaction mutation");
  const field = (name: string) => {
    const [, sign, word = ""] = new RegExp(`\\b${name}\\s*:\\s*([$"]?)([\\w-]+)`).exec(input) ?? [];
    return sign === "$" ? variables?.[word] : word;
  };
  const given = field("input") || { subjectId: field("subjectId"), content: field("content") };
  const parsed = z.object({ subjectId: z.string(), content: z.enum([...CONTENTS.keys()]) }).safeParse(given);
  if (!parsed.success) throw new Refusal(422, "Argument 'input' on Field 'addReaction' has an invalid value");
  return parsed.data;
}

function addReaction(c: Call, { subjectId, content }: ReturnType<typeof reactionInput>): object {
  const threads = c.var.hub.repos.filter((repo) => canSee(c.var, repo)).flatMap((repo) => repo.threads);
  const subject = found(
    threads.flatMap((thread) => [thread, ...thread.comments]).find((post) => nodeIdOf(post) === subjectId),
    `Could not resolve to a node with the global id of '${subjectId}'`,
  );
  const thread = subject.kind === "thread" ? subject : subject.thread;
  c.set("repo", thread.repo);
  permitThread(c, thread);
  const { reaction } = react(c.var.bot, subject, found(CONTENTS.get(content)));
  return {
    clientMutationId: null,
    reaction: { id: nodeId("REA", reaction.id), content },
    subject: { id: subjectId },
  };
}

/** GraphQL reports a refusal inside a 200. */
export const graphqlRoutes = routes().post("/graphql", async (c) => {
  const request = await bodyOf(c, operation);
  try {
    return c.json({ data: { addReaction: addReaction(c, reactionInput(request)) } });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const type = error.status === 404 ? "NOT_FOUND" : error.status === 403 ? "FORBIDDEN" : "UNPROCESSABLE";
    return c.json({
      data: { addReaction: null },
      errors: [{ type, path: ["addReaction"], message: error.message }],
    });
  }
});
