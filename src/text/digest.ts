import { createHash } from "node:crypto";

/** A short stand-in for a value, to tell later whether it has changed. */
export const digest = (value: unknown): string =>
  createHash("sha256")
    .update(JSON.stringify(value ?? null))
    .digest("base64url")
    .slice(0, 16);
