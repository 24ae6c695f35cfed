import { z } from "zod";
import { uniqueNames } from "../text/names.js";
import { quote } from "./fault.js";
import type { Config } from "./schema.js";
import { label, login } from "./values.js";

const rosterSchema = z.object({
  teams: z.record(label, z.object({ members: z.array(login) })),
});

const FORMAT = '{"teams": {"T-lang": {"members": ["alice"]}}}';

/** rfcbot keys its teams by label; in its commands, as in ours, `T-lang` is `lang`. */
export function rosterTeams(data: unknown): Config["teams"] {
  const { data: roster, error } = rosterSchema.safeParse(data);
  if (error) {
    const [{ path = [], message = "" } = {}] = error.issues;
    throw new Error(
      `The roster is wrong at ${quote(path.join(".") || "the top")}: ${message} (expected ${FORMAT})`,
    );
  }
  const taken = new Set(Object.keys(roster.teams).map((key) => key.toLowerCase()));
  return Object.fromEntries(
    Object.entries(roster.teams).map(([key, { members }]) => {
      const short = key.replace(/^T-(?=.)/i, "");
      const name = taken.has(short.toLowerCase()) ? key : short;
      return [name, { members: uniqueNames(members), label: key, leads: [], advisors: [], away: [] }];
    }),
  );
}

/** Reads a roster in rfcbot's JSON format. */
export function parseRoster(text: string): Config["teams"] {
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    throw new Error(`The roster is not valid JSON: ${error instanceof Error ? error.message : error}`);
  }
  return rosterTeams(data);
}
