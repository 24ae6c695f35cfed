import { verify } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { z } from "zod";
import type { App } from "../app.js";
import type { Installation } from "../model.js";
import { Refusal } from "../refusal.js";
import type { Env } from "./context.js";

const claimsSchema = z.object({ iss: z.coerce.string(), iat: z.number(), exp: z.number() });

/** A JWT is signed on the real clock, so it is judged on the real clock. */
function checkJwt(app: App, token: string): void {
  const [header, payload = "", signature = ""] = token.split(".");
  const signed = Buffer.from(`${header}.${payload}`);
  if (!verify("sha256", signed, app.publicKey, Buffer.from(signature, "base64url"))) {
    throw new Refusal(401, "A JSON web token could not be decoded");
  }
  const claims = claimsSchema.safeParse(JSON.parse(Buffer.from(payload, "base64url").toString())).data;
  if (claims?.iss !== String(app.id)) throw new Refusal(401, "'Issuer' claim ('iss') does not name this App");
  const secondsLeft = claims.exp - Date.now() / 1000;
  if (secondsLeft <= 0 || secondsLeft > 600) {
    throw new Refusal(401, "'Expiration time' claim ('exp') must be within the next ten minutes");
  }
}

export function requireActive(installation: Installation): void {
  if (installation.suspendedAt !== undefined) throw new Refusal(403, "This installation has been suspended");
}

const API_VERSIONS = ["2022-11-28", "2026-03-10"];

const TAKES_JWT = /^\/app(?:\/|$)|^\/(?:repos\/[^/]+|orgs|users)\/[^/]+\/installation$/;

export const authenticate: MiddlewareHandler<Env> = async (c, next) => {
  const { hub } = c.var;
  const [, token] = /^(?:bearer|token) (\S+)$/i.exec(c.req.header("authorization") ?? "") ?? [];
  if (!token) throw new Refusal(401, "Requires authentication");
  const version = c.req.header("x-github-api-version");
  if (version && !API_VERSIONS.includes(version))
    throw new Refusal(400, `API version ${version} is not supported.`);
  if (TAKES_JWT.test(c.req.path)) checkJwt(hub.app, token);
  else {
    const installation = hub.tokens.get(token);
    const whole = installation?.partOf ?? installation;
    if (!installation || !whole || !hub.installations.includes(whole))
      throw new Refusal(401, "Bad credentials");
    requireActive(whole);
    c.set("installation", installation);
  }
  await next();
};
