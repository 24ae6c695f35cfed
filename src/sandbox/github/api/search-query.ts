import { invalid } from "../refusal.js";

export interface Term {
  negated: boolean;
  qualifier?: string;
  /** `label:a,b` means either. */
  values: string[];
}

/** Alternatives, each a list of what must all hold. */
type Query = (Term | Query)[][];

const MOST_OPERATORS = 5;

function termOf(word: string): Term {
  const [, minus, qualifier, value = ""] = /^(-?)(?:([a-z]{1,20}):)?(.+)$/is.exec(word) ?? [];
  return {
    negated: minus === "-",
    qualifier: qualifier?.toLowerCase(),
    values: [...value.matchAll(/"([^"]*)"|[^,"]+/g)].map(([bare, quoted]) => quoted ?? bare),
  };
}

/** Reads up to the end, or to the parenthesis that closes this group. AND binds tighter than OR. */
function groupOf(words: string[]): Query {
  const alternatives: Query = [[]];
  for (let word = words.shift(); word && word !== ")"; word = words.shift()) {
    if (word === "OR") alternatives.push([]);
    else if (word !== "AND") alternatives.at(-1)?.push(word === "(" ? groupOf(words) : termOf(word));
  }
  return alternatives;
}

/** Only an advanced search knows `OR`, `AND` and parentheses. In a plain one, any of several repositories will do. */
export function parseQuery(text: string, isAdvanced: boolean): Query {
  if (isAdvanced) {
    const words = text.match(/[()]|(?:"[^"]*"|[^\s"()])+/g) ?? [];
    if (words.filter((word) => /^(?:AND|OR)$/.test(word)).length > MOST_OPERATORS)
      throw invalid("Search", "q", "More than five AND / OR / NOT operators were used.");
    return groupOf([...words]);
  }
  const terms = (text.match(/(?:"[^"]*"|[^\s"])+/g) ?? []).map(termOf);
  const repos = terms.filter(({ qualifier, negated }) => qualifier === "repo" && !negated);
  const others = terms.filter((term) => !repos.includes(term));
  return repos.length > 0 ? repos.map((repo) => [repo, ...others]) : [others];
}

export const termsIn = (query: Query): Term[] => [
  ...new Set(query.flat().flatMap((part) => (Array.isArray(part) ? termsIn(part) : part))),
];

export const holds = (query: Query, fits: (term: Term) => boolean): boolean =>
  query.some((parts) => parts.every((part) => (Array.isArray(part) ? holds(part, fits) : fits(part))));
