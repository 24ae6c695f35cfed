import { sameName } from "../../../text/names.js";
import { labelNamed } from "../actions/labels.js";
import { issueJson } from "../json/threads.js";
import { fullName, isShown, type Thread } from "../model.js";
import { invalid, Refusal } from "../refusal.js";
import { canSee, routes } from "./context.js";
import { choice, inOrder, pageOf } from "./lists.js";
import { holds, parseQuery, type Term, termsIn } from "./search-query.js";

function traitsOf({ pull, closed, locked }: Thread): string[] {
  const kind = pull ? ["pr", "pull-request", pull.merged ? "merged" : "unmerged"] : ["issue"];
  return [...kind, closed ? "closed" : "open", locked ? "locked" : "unlocked"];
}

function matches(thread: Thread, { qualifier }: Term, value: string, fields: string[]): boolean {
  switch (qualifier) {
    case "repo":
      return sameName(fullName(thread.repo), value);
    case "org":
    case "user":
      return sameName(thread.repo.owner.login, value);
    case "author":
      return sameName(thread.author.login, value.replace(/^app\/(.+)/, "$1[bot]"));
    case "updated": {
      const [, sign, time = ""] = /^([<>]=?)?(.*)$/.exec(value) ?? [];
      const after = thread.updatedAt - Date.parse(time);
      if (!sign || Number.isNaN(after))
        throw invalid("Search", "q", `"${value}" is not a recognized date/time format.`);
      return after === 0 ? sign.endsWith("=") : sign.startsWith(after > 0 ? ">" : "<");
    }
    case "label":
      return labelNamed(thread, value) !== undefined;
    case "is":
    case "state":
    case "type":
      return traitsOf(thread).includes(value.toLowerCase());
    default: {
      const texts = {
        title: [thread.title],
        body: [thread.body],
        comments: thread.comments.map(({ body }) => body),
      };
      const word = (qualifier ? `${qualifier}:${value}` : value).toLowerCase();
      return Object.entries(texts)
        .flatMap(([field, text]) => (fields.length === 0 || fields.includes(field) ? text : []))
        .some((text) => text.toLowerCase().includes(word));
    }
  }
}

export const searchRoutes = routes().get("/search/issues", (c) => {
  const { hub } = c.var;
  const query = parseQuery(c.req.query("q") ?? "", c.req.query("advanced_search") === "true");
  const terms = termsIn(query);
  const valuesOf = (name?: string) =>
    terms.flatMap(({ qualifier, negated, values }) => (qualifier === name && !negated ? values : []));
  if (terms.length === 0) throw invalid("Search", "q", "q is missing", "missing");
  if (valuesOf(undefined).join(" ").length > 256) {
    throw invalid("Search", "q", "The search is longer than 256 characters.");
  }
  const visible = hub.repos.filter((repo) => canSee(c.var, repo));
  const named = visible.filter((repo) => valuesOf("repo").some((name) => sameName(fullName(repo), name)));
  if (valuesOf("repo").length > 0 && named.length === 0) {
    throw invalid("Search", "q", "The listed repositories do not exist, or you may not view them.");
  }

  const fields = valuesOf("in");
  const fits = (thread: Thread, term: Term) =>
    term.qualifier === "in" ||
    term.values.some((value) => matches(thread, term, value, fields)) !== term.negated;
  const hits = visible
    .flatMap((repo) => repo.threads)
    .filter((thread) => isShown(thread) && holds(query, (term) => fits(thread, term)));
  const sorted = inOrder(
    hits,
    choice(c, "sort", ["created", "updated"]),
    choice(c, "order", ["desc", "asc"]),
  );
  const page = pageOf(c, sorted.slice(0, 1000));
  if (page.length === 0 && hits.length > 1000) {
    throw new Refusal(422, "Only the first 1000 search results are available");
  }
  return c.json({
    total_count: hits.length,
    incomplete_results: false,
    search_type: "lexical",
    items: page.map((thread) => ({ ...issueJson(hub, thread), body: thread.body, score: 1 })),
  });
});
