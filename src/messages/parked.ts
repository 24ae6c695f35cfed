import { link, sentences } from "./markdown.js";

/** The cause is left out: an error may quote what is private. `url` is the comment that could not be handled. */
export const parkedText = (url: string | undefined, inWorkflow: boolean): string =>
  sentences(
    `I keep failing to handle ${url ? link("this comment", url) : "a change here"}, so I have set it aside.`,
    "Nothing is lost, but no period ends here until that is sorted out, and later commands may have to wait too.",
    inWorkflow
      ? "A maintainer can find the cause in the workflow's log."
      : "Whoever runs this bot can see the cause, and try again, with `fcpbot queue`.",
  );
