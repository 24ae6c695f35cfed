import type { Context } from "hono";
import { searchWords } from "../../store/listing-words.js";
import { pagingIn, wordsSought } from "../parameters.js";
import { SEARCH_SCRIPT_PATH } from "../style/assets.js";
import { eachListed, readPage } from "../views/page.js";
import { type FoundView, listedThread } from "../views/search.js";
import { type Env, hrefFor } from "../visit.js";
import { render } from "./layout.js";
import { OnGitHub, Pager, Rows, Section, ThreadTitle } from "./parts.js";
import { StandingBadge } from "./proposal.js";

const NOTHING = "Nothing matches. Search reads titles, numbers, teams, authors, concerns and polls.";

const FoundRow = ({ found: { thread, proposal }, words }: { found: FoundView; words?: string }) => (
  <li class="row" data-words={words}>
    <div>
      <ThreadTitle thread={thread} /> {proposal && <StandingBadge proposal={proposal} />}
      <p class="meta">
        <OnGitHub thread={thread} /> · {thread.status} {thread.is_pull_request ? "pull request" : "issue"} by{" "}
        {thread.author}
      </p>
    </div>
  </li>
);

/** Files cannot answer a query. So this page has every thread, and a script hides those that do not match. */
async function indexPage(context: Context<Env>) {
  const { visit } = context.var;
  const rows = await eachListed(visit, { lists: ["thread"] }, (listed) =>
    listedThread(listed, visit).map((found) => ({ found, words: searchWords(listed.state).join(" ") })),
  );
  return render(
    context,
    { title: "Search" },
    <>
      <h1>Search</h1>
      <noscript>Without JavaScript every thread is listed. Use your browser's own search.</noscript>
      <Section
        id="found"
        title="Threads"
        total={rows.length}
        hint="Newest first"
        empty="There is no thread yet."
      >
        <ul class="card">
          {rows.map((row) => (
            <FoundRow {...row} />
          ))}
        </ul>
        <p class="empty" hidden>
          {NOTHING}
        </p>
      </Section>
      <script src={hrefFor(visit, SEARCH_SCRIPT_PATH)} />
    </>,
  );
}

export async function searchPage(context: Context<Env>) {
  const { visit } = context.var;
  if (visit.site) return indexPage(context);
  const q = context.req.query("q")?.trim();
  const selection = { lists: ["thread"] as const, words: wordsSought(context) };
  const found = await readPage(visit, selection, pagingIn(context, 50), listedThread);
  const title = q ? `Search for “${q}”` : "Search";
  return render(
    context,
    { title, sought: q },
    <>
      <h1>{title}</h1>
      <Rows id="found" title="Threads" of={found} hint="Newest first" empty={NOTHING}>
        {(item) => <FoundRow found={item} />}
      </Rows>
      <Pager lists={[found]} path="/search" query={{ q }} />
    </>,
  );
}
