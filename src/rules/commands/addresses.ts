import { LRUCache } from "lru-cache";
import { type Doubt, writtenLines } from "../../text/prose.js";

/** A place where a comment may be speaking to the bot. Whether it does depends on the config. */
export interface Address {
  /** A login, `SLASH`, or `NOBODY` for a bare `r?`. */
  handle: string;
  /** What it is the start of, if anything. */
  starts?: "line" | "clause";
  /** Where in the line it is, and where the words after it begin. */
  at: number;
  end: number;
}

export interface AddressedLine {
  text: string;
  doubt?: Doubt;
  addresses: Address[];
}

export const SLASH = "/";
export const NOBODY = "";

const ADDRESS_SIGN = /[@/]|r\?/i;
const ADDRESS =
  /(?<![a-z\d/"“'‘-])@([a-z\d][\w-]{0,38})(?:\[bot\])?(?![\w/'’-])\s*[:,]?\s*|(?<=(?:^|[\s\u200b(])\*{0,2})(?:(\/)(?=[a-z])|(?=r\?))/gi;

/** Punctuation, an emoji or a list's marker, and then perhaps a conjunction and emphasis. */
const BEFORE_CLAUSE =
  /(?:^|[.!?:;,…。！？—–(#|>\]\p{Extended_Pictographic}]|\ufe0f|(?:^|\s)(?:[-+*]|\d+\)))[\s*_]*(?:(?:and|but|so|then)\s+)?$/iu;
const LOOK_BACK = 20;

function addressesIn(bare: string): Address[] {
  const indent = bare.search(/[^\s\u200b]/);
  return [...bare.matchAll(ADDRESS)].map(({ 0: whole, 1: login, 2: slash, index: at }) => {
    const before = bare.slice(Math.max(indent, at - LOOK_BACK), at);
    const starts = at === indent ? "line" : BEFORE_CLAUSE.test(before) ? "clause" : undefined;
    return { handle: login ?? slash ?? NOBODY, starts, at, end: at + whole.length };
  });
}

/** A comment is looked at when it arrives, when its turn comes and whenever a decision starts over, but parsed once. */
const parsed = new LRUCache<string, AddressedLine[]>({
  max: 2000,
  maxSize: 1_000_000,
  sizeCalculation: (_, body) => body.length,
  memoMethod: (body) =>
    writtenLines(body)
      .filter(({ bare }) => ADDRESS_SIGN.test(bare))
      .map(({ text, bare, doubt }) => ({ text, doubt, addresses: addressesIn(bare) })),
});

export const addressedLines = (body: string): readonly AddressedLine[] =>
  ADDRESS_SIGN.test(body) ? parsed.memo(body) : [];
