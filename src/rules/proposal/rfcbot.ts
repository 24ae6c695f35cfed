import { hasName } from "../../text/names.js";
import { proseLines } from "../../text/prose.js";
import type { Person } from "../model/people.js";
import type { Comment } from "../model/thread.js";
import { concernKey } from "./concerns.js";
import { readBoxes } from "./ticks.js";

export interface RfcbotFcp {
  url: string;
  disposition: "merge" | "close" | "postpone";
  proposer: string;
  proposedAt: number;
  /** Everyone on the checklist, and those of them who have ticked. */
  boxes: string[];
  ticked: string[];
  concerns: { name: string; url: string; resolved: boolean; author?: Person }[];
  startedAt?: number;
}

const ACCOUNTS = ["rfcbot", "rust-rfcbot"];
const PROPOSAL = /@([\w-]+) has proposed to (merge|close|postpone) this/;
const STARTED = /entering its final comment period/;
const ENDED = /proposal cancelled|is now \**complete/;
const OPEN_CONCERN = /^[*-] (?!\[[ xX]\] )(.*)\((https?:\/\/[^\s)]+)\)$/;
const RESOLVED_CONCERN = /^[*-] ~~(.*)~~ resolved by (https?:\/\/\S+)$/;
const RAISED = /^\s*@(?:rust-)?rfcbot:?\s+(?:(?:fcp|pr)\s+)?concern(?:s|ed|ing)?:?\s+(?=\S)/i;
const NAME_LIMIT = 200;

/** Only a comment's first line is surely rfcbot's own: below it, polls and concerns quote other people. */
const headline = ({ body }: Comment): string => body.trimStart().split("\n", 1)[0] ?? "";

/** Who last raised each concern with rfcbot, in a comment that nobody can have edited. */
function concernAuthors(comments: Comment[]): Map<string, Person> {
  const intact = comments.filter(({ createdAt, updatedAt }) => updatedAt === createdAt);
  return new Map(
    intact.flatMap(({ body, author }) =>
      proseLines(body).flatMap(({ bare, text }) => {
        const command = RAISED.exec(bare)?.[0];
        return command ? [[concernKey(text.slice(command.length)), author] as const] : [];
      }),
    ),
  );
}

/** rfcbot names no author, but links the comment. If that is gone, the command that raised the concern tells. */
function readConcerns({ body }: Comment, comments: Comment[]): RfcbotFcp["concerns"] {
  const authors = concernAuthors(comments);
  return body.split(/\r?\n/).flatMap((line) => {
    const resolved = RESOLVED_CONCERN.exec(line.trim());
    const [, name = "", url] = resolved ?? OPEN_CONCERN.exec(line.trim()) ?? [];
    if (!url) return [];
    const linked = comments.find(({ source }) => url.endsWith(`issuecomment-${source.id}`));
    const author = linked?.author ?? authors.get(concernKey(name));
    return [
      {
        name: concernKey(name) ? name.trim().slice(0, NAME_LIMIT) : "unnamed",
        url,
        resolved: resolved !== null,
        author,
      },
    ];
  });
}

/** The FCP that rfcbot has in flight, read from its own comments and nobody else's. */
export function readRfcbotFcp(comments: Comment[]): RfcbotFcp | undefined {
  const own = comments.filter(({ author }) => hasName(ACCOUNTS, author.login));
  const position = own.findLastIndex((comment) => PROPOSAL.test(headline(comment)));
  const status = own[position];
  const [, proposer, disposition] = PROPOSAL.exec(status?.body ?? "") ?? [];
  if (!status || !proposer) return undefined;
  const later = own.slice(position + 1);
  if (later.some((comment) => ENDED.test(headline(comment)))) return undefined;
  return {
    url: status.source.url,
    disposition: disposition === "close" || disposition === "postpone" ? disposition : "merge",
    proposer,
    proposedAt: status.createdAt,
    boxes: Object.keys(readBoxes(status.body)),
    ticked: Object.entries(readBoxes(status.body)).flatMap(([login, ticked]) => (ticked ? [login] : [])),
    concerns: readConcerns(status, comments),
    startedAt: later.findLast((comment) => STARTED.test(headline(comment)))?.createdAt,
  };
}
