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

function fromManifest(): Pick<App, "id" | "slug" | "permissions" | "events"> {
  const manifest = parse(readFileSync(new URL("../../../app.yml", import.meta.url), "utf8"));
  return {
    id: 4242,
    slug: "fcpbot",
    permissions: manifest.default_permissions,
    events: manifest.default_events,
  };
}

/** A workflow's token belongs to an App of GitHub's own, which has no access to teams. */
const actions = (): Pick<App, "id" | "slug" | "permissions"> => ({
  id: 15368,
  slug: "github-actions",
  permissions: {
    checks: "write",
    contents: "write",
    issues: "write",
    metadata: "read",
    pull_requests: "write",
    statuses: "write",
  },
});

export function registerApp(isWorkflow = false): App {
  // Making a key takes longer than most scenarios, so all Apps of a process share one.
  keys ??= generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs1", format: "pem" },
  });
  return {
    ...fromManifest(),
    ...(isWorkflow && actions()),
    webhookSecret: crypto.randomUUID(),
    ...keys,
  };
}
