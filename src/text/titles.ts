/** The usual types of Conventional Commits. */
export const TYPES = "feat|fix|refactor|perf|chore|build|ci|docs|style|test|revert|deps";
const CONVENTIONAL = String.raw`(?:!?(?:${TYPES})(?:\([^()]{0,100}\))? ?!?|[a-z][\w-]{0,30}(?:\([^()]{0,100}\))?!):(?: ?!)?`;
const SAYS_BREAKING = String.raw`[[(*]{0,2}breaking(?:[ -]changes?)?[*]{0,2} ?[:\])][*:]{0,2}`;
const PREFIX = new RegExp(`^(?:${CONVENTIONAL}|${SAYS_BREAKING}) *`, "i");

/** What a title is about: `feat(api)!: drop frob` gives `drop frob`. */
export const withoutPrefix = (title: string): string => title.trim().replace(PREFIX, "") || title;
