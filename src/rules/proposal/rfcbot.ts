import { hasName } from "../../text/names.js";
import type { Comment } from "../model/thread.js";
import { readBoxes } from "./ticks.js";

export interface RfcbotFcp {
  url: string;
  disposition: "merge" | "close" | "postpone";
  proposer: string;
  proposedAt: number;
  ticked: string[];
  concerns: { name: string; url: string; resolved: boolean }[];
  startedAt?: number;
}

const ACCOUNTS = ["rfcbot", "rust-rfcbot"];
const PROPOSAL = /@([\w-]+) has proposed to (merge|close|postpone) this/;
const OPEN_CONCERN = /^[*-] (?!\[[ xX]\] )(.+) \((https?:\/\/[^\s)]+)\)$/;
const RESOLVED_CONCERN = /^[*-] ~~(.+)~~ resolved by (https?:\/\/\S+)$/;
const NAME_LIMIT = 200;

function readConcerns(body: string): RfcbotFcp["concerns"] {
  return body.split(/\r?\n/).flatMap((line) => {
    const resolved = RESOLVED_CONCERN.exec(line.trim());
    const [, name, url] = resolved ?? OPEN_CONCERN.exec(line.trim()) ?? [];
    return name && url ? [{ name: name.trim().slice(0, NAME_LIMIT), url, resolved: resolved !== null }] : [];
  });
}

/** The FCP that rfcbot has in flight, read from its own comments and nobody else's. */
export function readRfcbotFcp(comments: Comment[]): RfcbotFcp | undefined {
  const own = comments.filter(({ author }) => hasName(ACCOUNTS, author.login));
  const position = own.findLastIndex(({ body }) => PROPOSAL.test(body));
  const status = own[position];
  const [, proposer, disposition] = PROPOSAL.exec(status?.body ?? "") ?? [];
  if (!status || !proposer) return undefined;
  const later = own.slice(position + 1);
  if (later.some(({ body }) => /proposal cancelled|is now \**complete/.test(body))) return undefined;
  return {
    url: status.source.url,
    disposition: disposition === "close" || disposition === "postpone" ? disposition : "merge",
    proposer,
    proposedAt: status.createdAt,
    ticked: Object.entries(readBoxes(status.body)).flatMap(([login, ticked]) => (ticked ? [login] : [])),
    concerns: readConcerns(status.body),
    startedAt: later.findLast(({ body }) => body.includes("entering its final comment period"))?.createdAt,
  };
}
