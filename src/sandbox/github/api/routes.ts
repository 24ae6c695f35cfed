import { appRoutes } from "./app.js";
import { assigneeRoutes } from "./assignees.js";
import { blobTexts } from "./blobs.js";
import { checkRoutes } from "./checks.js";
import { codeRoutes } from "./code.js";
import { commentRoutes } from "./comments.js";
import { fileRoutes } from "./files.js";
import { gitDataRoutes } from "./git-data.js";
import { graphqlRoutes } from "./graphql.js";
import { issueRoutes } from "./issues.js";
import { accountRoutes, collaboratorRoutes } from "./people.js";
import { pullRoutes } from "./pulls.js";
import { reactionRoutes } from "./reactions.js";
import { searchRoutes } from "./search.js";
import { tagDates, tagRoutes } from "./tags.js";

/** Served under `/repos/{owner}/{repo}` and `/repositories/{id}`. */
export const REPO_ROUTES = [
  assigneeRoutes,
  checkRoutes,
  codeRoutes,
  collaboratorRoutes,
  commentRoutes,
  fileRoutes,
  gitDataRoutes,
  issueRoutes,
  pullRoutes,
  reactionRoutes,
  tagRoutes,
];

export const ROOT_ROUTES = [
  accountRoutes,
  appRoutes,
  blobTexts,
  searchRoutes,
  tagDates,
  // Last, because it refuses the operations that nobody has answered.
  graphqlRoutes,
];
