import { Description } from "./openapi.js";

/** Some of the description's lists of an App's events lack `merge_group`, which it describes itself. */
const OUT_OF_DATE = /app\/events\/\d+ must be equal to one of the allowed values/;

/** Holds payloads to GitHub's description of its webhooks. */
export class Webhooks {
  constructor() {
    this.hooks = new Description("@octokit/openapi-webhooks");
  }

  faults({ event, action, json }) {
    const name = [event, action].filter(Boolean).join("-").replaceAll("_", "-");
    const described = this.hooks.document.webhooks[name];
    if (!described) return ["GitHub has no such webhook"];
    const { schema } = described.post.requestBody.content["application/json"];
    return this.hooks.faults(schema, JSON.parse(json)).filter((fault) => !OUT_OF_DATE.test(fault));
  }
}
