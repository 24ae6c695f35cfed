import { subscribe } from "node:diagnostics_channel";
import { EXCHANGES, WEBHOOKS } from "../../src/sandbox/github/channels.js";
import { GraphQL } from "./graphql.js";
import { Rest } from "./rest.js";
import { Webhooks } from "./webhooks.js";

function listen() {
  const faults = new Set();
  const checkers = new Map();
  function check(Checker, subject, message) {
    // What a subscriber throws would end the process.
    try {
      if (!checkers.has(Checker)) checkers.set(Checker, new Checker());
      for (const fault of checkers.get(Checker).faults(message)) faults.add(`${subject}: ${fault}`);
    } catch (error) {
      faults.add(`${subject}: ${error.message}`);
    }
  }
  subscribe(EXCHANGES.name, (exchange) => {
    const { method, path } = exchange.request;
    check(path === "/graphql" ? GraphQL : Rest, `${method} ${path}`, exchange);
  });
  subscribe(WEBHOOKS.name, (webhook) =>
    check(Webhooks, `webhook ${[webhook.event, webhook.action].filter(Boolean).join(".")}`, webhook),
  );
  return faults;
}

// Each test file gets its own copy of this module, and the schemas are too dear to load again.
globalThis.schemaFaults ??= listen();

/** Where the local GitHub's traffic has departed from GitHub's schemas since the last call. */
export function takeSchemaFaults() {
  const faults = [...globalThis.schemaFaults];
  globalThis.schemaFaults.clear();
  return faults;
}
