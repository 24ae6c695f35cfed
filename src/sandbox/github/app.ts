import { generateKeyPairSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import type { Permissions } from "./model.js";

/** The GitHub App as registered from `app.yml`. */
export interface App {
  id: number;
  slug: string;
  permissions: Permissions;
  events: string[];
  webhookSecret: string;
  privateKey: string;
  publicKey: string;
}

let keys: Pick<App, "privateKey" | "publicKey"> | undefined;

export function registerApp(): App {
  const manifest = parse(readFileSync(new URL("../../../app.yml", import.meta.url), "utf8"));
  // Making a key takes longer than most scenarios, so all Apps of a process share one.
  keys ??= generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs1", format: "pem" },
  });
  return {
    id: 4242,
    slug: "fcpbot",
    permissions: manifest.default_permissions,
    events: manifest.default_events,
    webhookSecret: crypto.randomUUID(),
    ...keys,
  };
}
