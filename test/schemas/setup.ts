// Fails any test in which a request to the local GitHub, an answer or a webhook departs from GitHub's own schemas.
// A test that sends a wrong request on purpose calls `takeSchemaFaults` itself.
import { afterAll, afterEach } from "@jest/globals";
import { takeSchemaFaults } from "./faults.js";

function requireNoFaults() {
  const faults = takeSchemaFaults();
  if (faults.length > 0) throw new Error(`Against GitHub's schemas:\n${faults.slice(0, 30).join("\n")}`);
}

afterEach(requireNoFaults);
afterAll(requireNoFaults);
