import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { digest } from "../text/digest.js";
import { GitHubError } from "./errors.js";
import { type ApiOptions, createRequester, type Method } from "./request.js";

type Query = Record<string, string | number | undefined>;

/** Requests as the App, or as one installation. Nothing is retried here: that is the inbox's job. */
export interface Api {
  /** A conditional request. `read` boils the answer down to what is cached, so it must depend on nothing else. */
  get<Raw, T>(path: string, read: (raw: Raw, redirected: boolean) => T, query?: Query): Promise<T>;
  /** Page by page, so that a reader can stop early. */
  pages<Raw, T>(path: string, read: (raw: Raw) => T[], query?: Query): AsyncGenerator<T[]>;
  list<Raw, T>(path: string, read: (raw: Raw) => T, query?: Query): Promise<T[]>;
  /** A file's bytes, for one too large for JSON. */
  raw(path: string, query?: Query): Promise<Uint8Array>;
  send<Raw>(method: Method, path: string, data?: object): Promise<Raw>;
  /** How far GitHub's clock is ahead of ours, in milliseconds. Zero until an answer has shown otherwise. */
  clockSkew(): number;
}

const PAGE_SIZE = 100;
const REDIRECT_LIMIT = 3;
const CACHE_BYTES = 8_000_000;

/** Joins parts into a path, keeping each value inside its own segment. */
export const route = (parts: TemplateStringsArray, ...values: (string | number)[]): string =>
  String.raw({ raw: parts }, ...values.map((value) => encodeURIComponent(value)));

/** A few at a time, far below GitHub's 100 concurrent requests. */
export function inParallel<T, R>(items: T[], read: (item: T) => Promise<R>): Promise<R[]> {
  const limit = pLimit(8);
  return Promise.all(items.map((item) => limit(() => read(item)))).finally(limit.clearQueue);
}

function withQuery(path: string, query: Query = {}): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${encodeURIComponent(value)}`],
  );
  return pairs.length > 0 ? `${path}?${pairs.join("&")}` : path;
}

/** Returns the API of an installation, or without one, of the App. */
export function connect(options: ApiOptions): (installationId?: number) => Api {
  const requester = createRequester(options);
  // GitHub may tie an ETag to the token, which is replaced every hour. The answer is then a 200 with a new one.
  const cache = new LRUCache<string, { etag: string; json: string; next?: string }>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ json }, key) => json.length + key.length + 200,
  });
  const base = new URL(`${options.apiUrl}/`);

  /** A token must never follow a link to another host. */
  function localPath(link: string): string {
    const url = new URL(link, base);
    if (url.origin !== base.origin)
      throw new GitHubError(`GitHub pointed to another host, ${url.origin}`, "refused", 0);
    return (
      (url.pathname.startsWith(base.pathname) ? url.pathname.slice(base.pathname.length - 1) : url.pathname) +
      url.search
    );
  }

  return (installationId = 0) => {
    async function follow(method: Method, path: string, headers: Record<string, string> = {}, data?: object) {
      let url = path;
      for (let redirects = 0; redirects <= REDIRECT_LIMIT; redirects++) {
        const response = await requester.send(installationId, { method, url, headers, data });
        const location = response && response.status >= 300 ? response.headers.location : undefined;
        if (!location) return response && { ...response, redirected: redirects > 0 };
        url = localPath(location);
      }
      throw new GitHubError(`${method} ${path}: too many redirects`, "refused", 310);
    }

    async function conditional<Raw, T>(
      url: string,
      read: (raw: Raw, redirected: boolean) => T,
      reader: unknown = read,
    ): Promise<{ value: T; next?: string }> {
      // Two readers keep different parts of the same answer.
      const key = `${installationId} ${url} ${digest(String(reader))}`;
      const known = cache.get(key);
      const response = await follow("GET", url, known ? { "if-none-match": known.etag } : {});
      if (!response && known) return { value: JSON.parse(known.json), next: known.next };
      // Octokit hands back a body that was cut off as text.
      if (typeof response?.data !== "object")
        throw new GitHubError(`GET ${url}: the answer is not JSON`, "outage", 502);
      const value = read(response.data, response.redirected);
      const link = /<([^<>]+)>; *rel="next"/.exec(response.headers.link ?? "")?.[1];
      const next = link && localPath(link);
      // A full last page can gain a successor without changing.
      const mayGrow = !next && Array.isArray(value) && value.length >= PAGE_SIZE;
      const { etag } = response.headers;
      if (etag && !mayGrow && !response.redirected)
        cache.set(key, { etag, json: JSON.stringify(value), next });
      else cache.delete(key);
      return { value, next };
    }

    async function* pages<Raw, T>(
      path: string,
      read: (raw: Raw) => T[],
      query?: Query,
      reader: unknown = read,
    ): AsyncGenerator<T[]> {
      let url: string | undefined = withQuery(path, { ...query, per_page: PAGE_SIZE });
      while (url) {
        const page: { value: T[]; next?: string } = await conditional(url, read, reader);
        yield page.value;
        url = page.next;
      }
    }

    return {
      get: async (path, read, query) => (await conditional(withQuery(path, query), read)).value,
      pages,
      async list<Raw, T>(path: string, read: (raw: Raw) => T, query?: Query) {
        const all: T[] = [];
        for await (const page of pages(path, (items: Raw[]) => items.map((item) => read(item)), query, read))
          all.push(...page);
        return all;
      },
      async raw(path, query) {
        const response = await follow("GET", withQuery(path, query), {
          accept: "application/vnd.github.raw",
        });
        return typeof response?.data === "string"
          ? Buffer.from(response.data)
          : new Uint8Array(response?.data);
      },
      send: async (method, path, data) => (await follow(method, path, {}, data))?.data,
      clockSkew: () => requester.skew.milliseconds,
    };
  };
}
