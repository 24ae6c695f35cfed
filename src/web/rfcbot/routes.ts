import { type Context, Hono } from "hono";
import type { Member } from "../../rules/model/people.js";
import { reviewersOf } from "../../rules/policy/standing.js";
import { findConfigured, type Reader, readListed } from "../../store/listing-reads.js";
import { inBatches } from "../../store/tables.js";
import { sameName } from "../../text/names.js";
import { takeTurn } from "../turns.js";
import type { Env } from "../visit.js";
import { pendingReader } from "./pending.js";
import { user } from "./shapes.js";

const REVIEWERS = ["review", "reviewed"] as const;
const ITEMS_PER_CHUNK = 50;

async function findPerson(reader: Reader, login: string): Promise<Member> {
  const [listed] = await readListed(reader, { lists: REVIEWERS, subject: login }, { limit: 1 });
  const reviewers = reviewersOf(listed?.state.proposals.at(-1)?.teams ?? []);
  return (
    reviewers.find((who) => sameName(who.login, login)) ?? (await findConfigured(reader, login)) ?? { login }
  );
}

/** Sends JSON around a list whose elements come in ready-made pieces, without building it whole. */
function sendList<T>(
  context: Context<Env>,
  [open, close]: [string, string],
  items: T[],
  pieces: (item: T) => Buffer[],
) {
  const comma = Buffer.from(",");
  function* chunks() {
    yield Buffer.from(open);
    let skipped = 1;
    for (const batch of inBatches(items, ITEMS_PER_CHUNK)) {
      yield Buffer.concat(batch.flatMap((item) => [comma, ...pieces(item)]).slice(skipped));
      skipped = 0;
    }
    yield Buffer.from(close);
  }
  const source = chunks();
  async function pull(stream: ReadableStreamDefaultController<Buffer>) {
    await takeTurn();
    const { done, value } = source.next();
    if (done) stream.close();
    else stream.enqueue(value);
  }
  // A chunk is made only once the visitor has taken the last, so a slow one holds no more than that.
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  return context.body(body, 200, { "content-type": "application/json" });
}

/** The two routes of rfcbot's that other tools read. */
export function rfcbotRoutes(publicUrl: string | undefined): Hono<Env> {
  const readPending = pendingReader(publicUrl);
  return new Hono<Env>()
    .get("/all", async (context) => {
      const all = await readPending(context.var.visit, { lists: ["proposed"] });
      return sendList(context, ["[", "]"], all, ({ whole }) => [whole]);
    })
    .get("/:login", async (context) => {
      const { visit } = context.var;
      const person = user(await findPerson(visit, context.req.param("login")));
      // Whoever holds a proposal has not ticked either.
      const listed = await readPending(visit, { lists: ["review", "blocking"], subject: person.login });
      const awaiting = listed.filter(({ unapproved }) =>
        unapproved.some(({ login }) => sameName(login, person.login)),
      );
      return sendList(context, [`[${JSON.stringify(person)},[`, "]]"], awaiting, ({ id, shared }) => {
        const request = { id, fk_proposal: id, fk_reviewer: person.id, reviewed: false };
        return [Buffer.from(`{"review_request":${JSON.stringify(request)},`), shared, Buffer.from("}")];
      });
    });
}
