import { STATUS_CODES } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { Conditions } from "./conditions.js";

export interface ApiRequest {
  method: string;
  /** Without the query. */
  path: string;
  query: Record<string, string>;
  body: string;
  at: number;
  /** What the App got; absent until then, and if the connection was cut. */
  status?: number;
}

export interface Failure {
  /** `reset` cuts the connection without an answer. */
  status: number | "reset";
  /** The request takes effect first. */
  applied?: boolean;
  message?: string;
  headers?: Record<string, string>;
}

/** Sees each request before GitHub does. It may change the world, delay the request, or fail it. */
export type Interceptor = (request: ApiRequest) => Failure | undefined | Promise<Failure | undefined>;

const posts =
  (pattern: RegExp) =>
  ({ method, path }: ApiRequest): boolean =>
    method === "POST" && pattern.test(path);

const isTokenRequest = posts(/\/access_tokens$/);

const isQuery = ({ path, body }: ApiRequest): boolean => path === "/graphql" && !body.includes("mutation");

export const isWrite = (request: ApiRequest): boolean =>
  request.method !== "GET" && !isTokenRequest(request) && !isQuery(request);

/** Requests that are signed as the App, or answered 304, use none of an installation's quota. */
export const isPaid = ({ path, status }: ApiRequest): boolean => !/^\/app\b/.test(path) && status !== 304;

/** Counted in turns of the event loop, not in time, so a slow machine gives the same result. */
const STILL_TURNS = 12;

const KINDS = {
  comment: posts(/\/issues\/\d+\/comments$/),
  issue: posts(/\/issues$/),
  label: posts(/\/issues\/\d+\/labels$/),
  write: isWrite,
  any: () => true,
};

export interface PlannedFailure extends Failure {
  on: keyof typeof KINDS | ((request: ApiRequest) => boolean);
  times?: number;
}

/** The App's requests: their log, and the means to make them fail. */
export class Traffic {
  readonly requests: ApiRequest[] = [];
  /** Latency, a quota and expiring ETags. All are off until they are set. */
  readonly conditions = new Conditions();
  private readonly interceptors = new Set<Interceptor>();

  /** Earlier interceptors are asked first. Returns a function that removes this one. */
  intercept(interceptor: Interceptor): () => void {
    this.interceptors.add(interceptor);
    return () => this.interceptors.delete(interceptor);
  }

  /** Fails the next `times` requests of a kind. Returns a function that calls off what is left. */
  fail({ on, times = 1, ...failure }: PlannedFailure): () => void {
    const matches = typeof on === "string" ? KINDS[on] : on;
    let left = times;
    return this.intercept((request) => (matches(request) && left-- > 0 ? failure : undefined));
  }

  /**
   * Counts how many requests must follow one another, from now up to and including the one that `isLast`. Requests are
   * held until the App sends no more, and then go on together. Call the result once the last has been sent.
   */
  countRoundTrips(isLast: (request: ApiRequest) => boolean): () => number {
    let trips = 0;
    let held: Promise<undefined> | undefined;
    const hold = async () => {
      trips++;
      for (let still = 0; still < STILL_TURNS; ) {
        const seen = this.requests.length;
        await sleep(10);
        still = seen === this.requests.length ? still + 1 : 0;
      }
      held = undefined;
      return undefined;
    };
    const stop = this.intercept((request) => {
      if (isTokenRequest(request)) return undefined;
      held ??= hold();
      if (isLast(request)) stop();
      return held;
    });
    return () => trips;
  }

  /** Logs a request and says how it is to fail, if at all. */
  async admit(request: ApiRequest): Promise<Failure | undefined> {
    this.requests.push(request);
    for (const interceptor of this.interceptors) {
      const failure = await interceptor(request);
      if (failure) return failure;
    }
    return undefined;
  }
}

export const failureResponse = (status: number, { message, headers }: Failure): Response =>
  Response.json(
    { message: message ?? STATUS_CODES[status] ?? "Error", status: String(status) },
    { status, headers: { ...(status === 429 && { "retry-after": "60" }), ...headers } },
  );
