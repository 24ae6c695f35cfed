import { createHmac, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { MINUTE } from "../text/duration.js";
import type { Bot } from "./bot.js";
import { describeError, type Services } from "./services.js";
import { BODY_LIMIT, createUploads } from "./uploads.js";

/** `advice` is for the operator. */
interface Answer {
  status: number;
  text: string;
  advice?: string;
}

const REFUSALS = {
  unsigned: {
    status: 400,
    text: "X-GitHub-Delivery, X-GitHub-Event and X-Hub-Signature-256 are required.",
    advice: "If GitHub sent it, give the App the secret in WEBHOOK_SECRET.",
  },
  "wrongly signed": {
    status: 400,
    text: "The signature does not match the webhook secret.",
    advice: "If GitHub sent it, WEBHOOK_SECRET is not the App's secret, or a proxy alters the body.",
  },
  "not JSON": {
    status: 400,
    text: "The body is not JSON. Set the webhook's content type to application/json.",
  },
  "too large": { status: 413, text: "The body is larger than 25 MB." },
  "no room": { status: 503, text: "Too many large bodies are arriving at once." },
  "cut off": { status: 400, text: "The request was cut off." },
} satisfies Record<string, Answer>;

/** Chunk by chunk, so that a forged body is never copied. */
function isSigned(chunks: Buffer[], digest: string, secret: string): boolean {
  const hmac = createHmac("sha256", secret);
  for (const chunk of chunks) hmac.update(chunk);
  return timingSafeEqual(hmac.digest(), Buffer.from(digest, "hex"));
}

/** Anyone can cause a refusal, so each kind gets at most a line a minute. */
function refusalLog(services: Services): (refusal: Answer) => void {
  const kinds = new Map<Answer, { quietUntil: number; untold: number }>();
  return (refusal) => {
    const kind = kinds.get(refusal);
    if (kind && services.clock() < kind.quietUntil) return void kind.untold++;
    kinds.set(refusal, { quietUntil: services.clock() + MINUTE, untold: 0 });
    const more = kind?.untold ? `, and ${kind.untold} more since the last such line` : "";
    services.log.warn(`Refused a webhook${more}. ${refusal.text} ${refusal.advice ?? ""}`.trimEnd());
  };
}

/**
 * Probot's own middleware buffers a body of any size, and answers 202 after nine seconds whether or not the
 * event is stored. Here 200 always means "on disk".
 */
export function webhookRoute(bot: Bot, secret: string) {
  const { services } = bot;
  const readBody = createUploads();
  const logRefusal = refusalLog(services);

  async function take(request: IncomingMessage): Promise<Answer | keyof typeof REFUSALS> {
    const {
      "x-github-delivery": id,
      "x-github-event": name,
      "x-hub-signature-256": signature,
    } = request.headers;
    if (Number(request.headers["content-length"]) > BODY_LIMIT) return "too large";
    if (typeof id !== "string" || typeof name !== "string" || typeof signature !== "string")
      return "unsigned";
    const digest = /^sha256=([\da-f]{64})$/.exec(signature)?.[1];
    if (!digest) return "wrongly signed";
    const body = await readBody(request).catch(() => "cut off" as const);
    if (typeof body === "string") return body;
    if (!isSigned(body, digest, secret)) return "wrongly signed";
    try {
      await bot.receive({ id, name, payload: JSON.parse(Buffer.concat(body).toString()) });
      return { status: 200, text: "ok" };
    } catch (error) {
      if (error instanceof SyntaxError) return "not JSON";
      services.log.error(`Delivery ${id} (${name}) was not stored: ${describeError(error)}`);
      return { status: 500, text: "The delivery was not stored." };
    }
  }

  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const outcome = await take(request);
    const answer = typeof outcome === "string" ? REFUSALS[outcome] : outcome;
    if (typeof outcome === "string") logRefusal(answer);
    services.metrics.deliveries.inc({ status: answer.status });
    response.writeHead(answer.status, { "content-type": "text/plain" }).end(`${answer.text}\n`);
  };
}
