import { parseRoster } from "../../config/roster.js";
import type { Config } from "../../config/schema.js";
import { readNote, writeNote } from "../../store/notes.js";
import { decodeText } from "../../text/decode.js";
import { requestOutside } from "../outside.js";
import { describeError, type Services } from "../services.js";

const SIZE_LIMIT = 5_000_000;

async function download(url: string, now: number): Promise<string> {
  const response = await requestOutside("it", url, now);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > SIZE_LIMIT) throw new Error("it is larger than 5 MB");
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}

/** The teams at the operator's `TEAMS_URL`: the last good copy, or nothing if there has never been one. */
export async function operatorRoster(
  { settings, store, log, clock }: Services,
  refresh = false,
): Promise<Config["teams"] | undefined> {
  if (!settings.teamsUrl) return {};
  const kept = await readNote(store, "roster");
  if (kept && !refresh) return kept;
  try {
    const teams = parseRoster(await download(settings.teamsUrl, clock()));
    if (Object.keys(teams).length === 0) throw new Error("it lists no team");
    await writeNote(store, "roster", teams);
    return teams;
  } catch (error) {
    log.warn(`TEAMS_URL could not be read, so its last good copy serves: ${describeError(error)}`);
    return kept;
  }
}
