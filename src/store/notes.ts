import type { Config } from "../config/schema.js";
import type { Store } from "./store.js";

/** The few things that belong to the whole App. */
interface Notes {
  /** The App's name in URLs and logins. */
  slug: string;
  /** The last good copy of the roster at `TEAMS_URL`. */
  roster: Config["teams"];
  /** Failed deliveries up to this time have been recovered, and so have these later ones. */
  recovered: { until: number; ids: string[] };
}

export async function readNote<Name extends keyof Notes>(
  { db }: Store,
  name: Name,
): Promise<Notes[Name] | undefined> {
  const row = await db.selectFrom("notes").select("value").where("name", "=", name).executeTakeFirst();
  return row && JSON.parse(row.value);
}

export async function writeNote<Name extends keyof Notes>(
  { db }: Store,
  name: Name,
  note: Notes[Name],
): Promise<void> {
  const value = JSON.stringify(note);
  await db
    .insertInto("notes")
    .values({ name, value })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ value }))
    .execute();
}
