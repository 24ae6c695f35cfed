import type { components, operations } from "@octokit/openapi-types";
import type { EmitterWebhookEvent, EmitterWebhookEventName } from "@octokit/webhooks";

// GitHub's own description of its API, by the names that it uses.

export type Schema<Name extends keyof components["schemas"]> = components["schemas"][Name];

type Json<Message> = Message extends { content: { "application/json": infer Content } } ? Content : never;

type Responses<Name extends keyof operations> = operations[Name]["responses"];

/** What an operation such as `issues/get` answers when it succeeds. */
export type Answer<Name extends keyof operations> = Json<
  Responses<Name>[keyof Responses<Name> & (200 | 201)]
>;

/** What an operation takes. Use it with `satisfies`. */
export type Body<Name extends keyof operations> = operations[Name] extends { requestBody?: infer Sent }
  ? Json<Sent>
  : never;

export type Query<Name extends keyof operations> = operations[Name] extends {
  parameters: { query?: infer Given };
}
  ? Given
  : never;

export type Payload<Name extends EmitterWebhookEventName> = EmitterWebhookEvent<Name>["payload"];
