import { type Comment, fullName, type Thread } from "../github/model.js";

/** GitHub's own paths, so that the `html_url`s which the bot has been given lead here. */
export const threadPath = ({ repo, pull, number }: Thread): string =>
  `/${fullName(repo)}/${pull ? "pull" : "issues"}/${number}`;

export const anchorOf = (post: Thread | Comment): string =>
  `${post.kind === "thread" ? "issue" : "issuecomment"}-${post.id}`;

export const postPath = (post: Thread | Comment): string =>
  `${threadPath(post.kind === "thread" ? post : post.thread)}#${anchorOf(post)}`;

/** `#12`, with the repository's name if it is not the main one. */
export const referenceTo = ({ repo, number }: Thread): string =>
  `${repo.name === "widgets" ? "" : fullName(repo)}#${number}`;
