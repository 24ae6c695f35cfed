import type { Hono } from "hono";
import { z } from "zod";
import { bodyOf, type Call, type Env, routes } from "./context.js";

const request = z.object({ query: z.string(), variables: z.record(z.string(), z.unknown()).nullish() });

/**
 * Answers the GraphQL operation of this name, as in `query Name(…)`, and passes on any other. `answer` gives the
 * whole body, `data` and any `errors`. The query is not interpreted; the tests hold both to GitHub's schema.
 */
export const operation = (
  name: string,
  answer: (c: Call, variables: Record<string, unknown>, query: string) => object,
): Hono<Env> =>
  routes().post("/graphql", async (c, next) => {
    const { query, variables } = await bodyOf(c, request);
    if (/^\s*(?:query|mutation)\s+(\w+)/.exec(query)?.[1] !== name) return next();
    return c.json(answer(c, variables ?? {}, query));
  });
