import { createHash, createPublicKey, generateKeyPairSync, sign, verify } from "node:crypto";
import { BODY_LIMIT } from "../messages/markdown.js";
import { MINUTE } from "../text/duration.js";
import { type RawUser, toTime } from "./shapes.js";
import type { Layer } from "./token-client.js";

/**
 * Every workflow posts as `github-actions[bot]`, and one of them may repeat a stranger's text, markers and all. So
 * each run makes a key pair, publishes the key's id where only writers can, and signs its posts. The private key dies
 * with the run: there is no secret to keep. The rest of the bot sees no seal, only who the author is.
 */
export interface Seals {
  /** Must be published before the first post. */
  keyId: string;
  /** The ids that earlier runs published. */
  trusted: Set<string>;
  /** For each seal of a new post, the post that bore it first. The original loses it when it is edited. */
  firstBearers: Map<string, number>;
  /** Whether this run has signed anything. If not, nobody need remember its key. */
  hasSigned(): boolean;
  layer: Layer;
  /** Takes the seals out of a payload, in place, and names the author of each post accordingly. */
  open(payload: unknown): void;
}

/** The name under which the bot knows its own posts, whoever's token made them. */
export const SLUG = "github-actions";
const OWN_LOGIN = `${SLUG}[bot]`;
/** What the other workflows are called, which is not the bot's login. */
const OTHERS = { post: SLUG, edit: "workflow" };

/** A post's second line: where and when it was written, the public key, and the signature. */
const SEAL = /^(<!-- fcpbot:[^\r\n]*)\r?\n<!-- fcpbot-seal (\S+) (\d+) (\S+) (\S+) -->/;
/** A new post has no id to sign yet. A copy of its seal is told from it by coming later. */
const WRITTEN_WITHIN = 2 * MINUTE;

const PLACES: [method: string, path: RegExp, place: string][] = [
  ["POST", /\/issues\/(\d+)\/comments$/, "new-comment"],
  ["PATCH", /\/issues\/comments\/(\d+)$/, "comment"],
  ["POST", /\/issues()$/, "new-issue"],
  ["PATCH", /\/issues\/(\d+)$/, "issue"],
];

function placeOf(method: string, url: string): string | undefined {
  const [, path, place] = PLACES.find(([verb, path]) => verb === method && path.test(url)) ?? [];
  return path && `${place}:${path.exec(url)?.[1]}`;
}

const idOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 24);

/** People tick boxes and edit issues, so only the markers are signed, together with where they stand. */
const statement = (place: string, at: number, body: string): Buffer =>
  Buffer.from([place, at, ...(body.match(/^<!-- fcpbot:.*/gm) ?? [])].join("\n"));

interface Seal {
  place: string;
  at: number;
  /** The same for every spelling of one signature. */
  id: string;
}

/** The text's seal, if a trusted key made it for these markers. */
function genuineSeal(body: string | null, trusted: Set<string>): Seal | undefined {
  const [, , place = "", at, x = "", written = ""] = SEAL.exec(body ?? "") ?? [];
  if (!body || !trusted.has(idOf(x))) return undefined;
  const key = createPublicKey({ key: { kty: "OKP", crv: "Ed25519", x }, format: "jwk" });
  const signature = Buffer.from(written, "base64url");
  return verify(null, statement(place, Number(at), body), key, signature)
    ? { place, at: Number(at), id: idOf(signature.toString("hex")) }
    : undefined;
}

const isOfItsTime = ({ at }: Seal, time?: string): boolean => Math.abs(toTime(time) - at) <= WRITTEN_WITHIN;

interface Post {
  id: number;
  body: string | null;
  user: RawUser;
  created_at?: string;
  /** An issue has the one, and a comment the other. */
  number?: number;
  issue_url?: string;
}

interface Edit {
  editedAt: string;
  diff: string | null;
  editor: { __typename: string; login: string } | null;
}

const isPost = (value: object): value is Post => "body" in value && "user" in value && Boolean(value.user);
const isHistory = (value: object): value is Edit[] =>
  Array.isArray(value) && value.length > 0 && value.every((item) => item?.editedAt && "diff" in item);

/** An edit is the bot's if it brought a new seal. One who ticks a box leaves the old one there. */
function nameEditors(newestFirst: Edit[], trusted: Set<string>): void {
  const earlier = new Set<string>();
  for (const edit of newestFirst.toReversed()) {
    const { editor } = edit;
    const seal = genuineSeal(edit.diff, trusted);
    if (editor && seal && !earlier.has(seal.id) && isOfItsTime(seal, edit.editedAt))
      edit.editor = { ...editor, __typename: "Bot", login: SLUG };
    else if (editor?.__typename === "Bot" && [SLUG, OWN_LOGIN].includes(editor.login))
      edit.editor = { ...editor, login: OTHERS.edit };
    if (seal) earlier.add(seal.id);
  }
}

/** `now` is GitHub's time. */
export function createSeals(now: () => number): Seals {
  const keys = generateKeyPairSync("ed25519");
  const ownKey = keys.publicKey.export({ format: "jwk" }).x ?? "";
  const trusted = new Set([idOf(ownKey)]);
  const firstBearers = new Map<string, number>();
  /** The bot may keep a section in a person's issue, but does not vouch for the markers there. */
  const othersIssues = new Set<string>();
  let hasSigned = false;

  function sealed(body: string, place: string): string {
    hasSigned = true;
    const at = Math.round(now());
    const signature = sign(null, statement(place, at, body), keys.privateKey).toString("base64url");
    const text = body.replace(
      /^<!-- fcpbot:.*/,
      `$&\n<!-- fcpbot-seal ${place} ${at} ${ownKey} ${signature} -->`,
    );
    // People may have filled an issue to the brim. The state knows it without a seal.
    return text.length > BODY_LIMIT && place.startsWith("issue:") ? body : text;
  }

  function isOwn({ id, body, created_at, number, issue_url }: Post): boolean {
    const seal = genuineSeal(body, trusted);
    const [asEdited, asNew] =
      number === undefined
        ? [`comment:${id}`, `new-comment:${issue_url?.split("/").at(-1)}`]
        : [`issue:${number}`, "new-issue:"];
    if (seal?.place !== asNew) return seal?.place === asEdited;
    if (!isOfItsTime(seal, created_at)) return false;
    firstBearers.set(seal.id, Math.min(id, firstBearers.get(seal.id) ?? id));
    return firstBearers.get(seal.id) === id;
  }

  function open(value: unknown): void {
    if (typeof value !== "object" || value === null) return;
    if (isHistory(value)) nameEditors(value, trusted);
    else if (isPost(value)) {
      const { user } = value;
      // A cron's token may be a person's, or another App's.
      if (isOwn(value)) value.user = { ...user, login: OWN_LOGIN, type: "Bot" };
      else if (user.login === OWN_LOGIN) value.user = { ...user, login: OTHERS.post };
      if (value.number && value.user.login !== OWN_LOGIN) othersIssues.add(`issue:${value.number}`);
    }
    for (const [name, item] of Object.entries(value)) {
      if (typeof item !== "string") open(item);
      else if (SEAL.test(item)) Object.assign(value, { [name]: item.replace(SEAL, "$1") });
    }
  }

  return {
    keyId: idOf(ownKey),
    trusted,
    firstBearers,
    hasSigned: () => hasSigned,
    open,
    async layer(request, send) {
      const place = placeOf(request.method, request.url);
      const data = request.data as { body?: string } | undefined;
      if (place && data?.body && !othersIssues.has(place))
        request.data = { ...data, body: sealed(data.body, place) };
      // The seal says whose a post is, not the account.
      request.url = request.url.replace(`creator=${encodeURIComponent(OWN_LOGIN)}&`, "");
      const answer = await send();
      open(answer.data);
      return answer;
    },
  };
}
