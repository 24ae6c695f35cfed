import { z } from "zod";
import { react } from "../actions/comments.js";
import { reactionJson } from "../json/threads.js";
import type { Comment, Thread } from "../model.js";
import { commentOf } from "./comments.js";
import { bodyOf, type Call, routes, threadOf } from "./context.js";
import { listJson } from "./lists.js";

/** GraphQL's name to REST's. */
export const CONTENTS = new Map([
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
