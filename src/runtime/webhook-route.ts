import type { IncomingMessage, ServerResponse } from "node:http";
import type { Probot } from "probot";
import type { Bot } from "./bot.js";
import { describeError } from "./services.js";

/** GitHub sends nothing larger. */
const BODY_LIMIT = 25 * 1024 * 1024;

type Answer = [status: number, text: string];

function readBody(request: IncomingMessage): Promise<string | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= BODY_LIMIT) chunks.push(chunk);
      else resolve(undefined);
    });
    request.on("end", () => resolve(Buffer.concat(chunks).toString()));
    request.on("error", reject);
  });
}

async function take(probot: Probot, bot: Bot, request: IncomingMessage): Promise<Answer> {
  const {
    "x-github-delivery": id,
    "x-github-event": name,
    "x-hub-signature-256": signature,
  } = request.headers;
  const body = Number(request.headers["content-length"]) > BODY_LIMIT ? undefined : await readBody(request);
  if (body === undefined) return [413, "The body is larger than 25 MB."];
  if (typeof id !== "string" || typeof name !== "string" || typeof signature !== "string") {
    return [400, "X-GitHub-Delivery, X-GitHub-Event and X-Hub-Signature-256 are required."];
  }
  if (!body || !signature || !(await probot.webhooks.verify(body, signature)))
    return [400, "The signature does not match the webhook secret."];
  try {
    await bot.receive({ id, name, payload: JSON.parse(body) });
    return [200, "ok"];
  } catch (error) {
    if (error instanceof SyntaxError)
      return [400, "The body is not JSON. Set the webhook's content type to application/json."];
    probot.log.error(`Delivery ${id} (${name}) was not stored: ${describeError(error)}`);
    return [500, "The delivery was not stored."];
  }
}

/**
 * Probot's own middleware buffers a body of any size, and answers 202 after nine seconds whether or not the
 * event is stored. So Probot only checks the signature here, and 200 always means "on disk".
 */
export async function answerWebhook(
  probot: Probot,
  bot: Bot,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const [status, text] = await take(probot, bot, request).catch(
    (): Answer => [400, "The request was cut off."],
  );
  bot.services.metrics.deliveries.inc({ status });
  response.writeHead(status, { "content-type": "text/plain" }).end(`${text}\n`);
}
