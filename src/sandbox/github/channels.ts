import { channel } from "node:diagnostics_channel";

// Whoever listens here sees the traffic of every local GitHub in the process. The tests hold it to GitHub's schemas.

/** `{ request, answer }`. A failure that a story planned has no answer, and only JSON has a body. */
export const EXCHANGES = channel("fcpbot:sandbox:exchange");

/** Each webhook, as it is queued. */
export const WEBHOOKS = channel("fcpbot:sandbox:webhook");
