import { z } from "zod";
import { addComment, deleteComment, editComment } from "../actions/comments.js";
import { commentJson, commentsOf } from "../json/threads.js";
import { type Comment, isShown } from "../model.js";
import { found } from "../refusal.js";
import { bodyOf, type Call, permit, permitThread, routes, threadOf } from "./context.js";
import { choice, inOrder, listJson, updatedSince } from "./lists.js";

const withBody = z.object({ body: z.string() });

const allComments = (c: Call, kind: Comment["kind"]): Comment[] =>
  c.var.repo.threads.flatMap((thread) => commentsOf(thread, kind));

/** The comment that `:id` names, if the App may do this to it. */
export function commentOf(c: Call, kind: Comment["kind"]): Comment {
  const comment = found(allComments(c, kind).find(({ id }) => String(id) === c.req.param("id")));
  permitThread(c, comment.thread);
  return comment;
}

export const listComments = (c: Call, comments: Comment[]): Response =>
  listJson(c, comments, (comment) => commentJson(c.var.hub, comment));

/** `direction` counts only beside `sort`, and then the default is newest first. */
export function listSorted(c: Call, comments: Comment[]): Response {
  const direction = c.req.query("sort") ? choice(c, "direction", ["desc", "asc"]) : "asc";
  return listComments(
    c,
    inOrder(updatedSince(c, comments), choice(c, "sort", ["created", "updated"]), direction),
  );
}

export const commentRoutes = routes()
  .get("/issues/comments", (c) => {
    permit(c, "issues", "pull_requests");
    return listSorted(
      c,
      allComments(c, "comment").filter(({ thread }) => isShown(thread)),
    );
  })
  .get("/issues/comments/:id", (c) => c.json(commentJson(c.var.hub, commentOf(c, "comment"))))
  .patch("/issues/comments/:id", async (c) => {
    const comment = commentOf(c, "comment");
    editComment(c.var.bot, comment, (await bodyOf(c, withBody)).body);
    return c.json(commentJson(c.var.hub, comment));
  })
  .delete("/issues/comments/:id", (c) => {
    deleteComment(c.var.bot, commentOf(c, "comment"));
    return c.body(null, 204);
  })
  .get("/issues/:number{\\d+}/comments", (c) =>
    listComments(c, updatedSince(c, commentsOf(threadOf(c), "comment"))),
  )
  .post("/issues/:number{\\d+}/comments", async (c) => {
    const comment = addComment(c.var.bot, threadOf(c), (await bodyOf(c, withBody)).body);
    return c.json(commentJson(c.var.hub, comment), 201);
  })
  .get("/pulls/comments", (c) => {
    permit(c, "pull_requests");
    return listSorted(c, allComments(c, "review-comment"));
  })
  .get("/pulls/comments/:id", (c) => c.json(commentJson(c.var.hub, commentOf(c, "review-comment"))));
