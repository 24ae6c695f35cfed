import { SECOND } from "../text/duration.js";
import { type Answer, isWriting, type Layer } from "./token-client.js";

const GOOD_FOR = 5 * SECOND;

const ONE_POST = /^\/repos\/[^/]+\/[^/]+\/(?:issues|pulls|issues\/comments)\/\d+$/;
/** These show each item whole. */
const LIST = /^(\/repos\/[^/]+\/[^/]+\/issues(?:\/comments)?)\?/;

/**
 * A round remembers no ETag, so it pays for every read. A thread or a comment that it has seen a moment ago, and with
 * no write since, is therefore not asked for again. Lists always are: that is where a new comment would be.
 */
export function withoutRereading(clock: () => number): Layer {
  const seen = new Map<string, { data: unknown; at: number }>();

  function remember(url: string, { data }: Answer, at: number): void {
    const list = LIST.exec(url)?.[1];
    if (list && Array.isArray(data))
      for (const item of data) seen.set(`${list}/${item.number ?? item.id}`, { data: item, at });
    else if (ONE_POST.test(url) && typeof data === "object") seen.set(url, { data, at });
  }

  return async (request, send) => {
    if (isWriting(request)) return send().finally(() => seen.clear());
    const [known, at] = [seen.get(request.url), clock()];
    if (known && at < known.at + GOOD_FOR) return { status: 200, headers: {}, data: known.data };
    const answer = await send();
    if (answer.status === 200) remember(request.url, answer, at);
    return answer;
  };
}
