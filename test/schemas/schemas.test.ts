import { expect, test } from "@jest/globals";
import { EXCHANGES, WEBHOOKS } from "../../src/sandbox/github/channels.js";
import { adapterWorld } from "../github/local.js";
import { takeSchemaFaults } from "./faults.js";

const REPO = "/repos/acme/widgets";
const EDITED = "query($id: ID!) { node(id: $id) { ... on Comment { lastEditedAt } } }";
const graphql = (query, variables = { id: "x" }) => ["POST", "/graphql", { query, variables }];

test.each([
  ["no such operation", ["GET", `${REPO}/issue/1`]],
  ["unknown parameter label", ["GET", `${REPO}/issues?label=bug`]],
  ["state must be equal to one of", ["GET", `${REPO}/issues?state=merged`]],
  ["required property 'body'", ["POST", `${REPO}/issues/1/comments`, {}]],
  ["unknown field reason", ["PATCH", `${REPO}/issues/1`, { reason: "completed" }]],
  ["required property 'node_id'", ["GET", `${REPO}/labels`], { status: 200, body: [{ id: 1, name: "bug" }] }],
  ["never answers 200", ["POST", `${REPO}/issues/1/comments`, { body: "Hi" }], { status: 200, body: {} }],
  ['Cannot query field "editedAt"', graphql(EDITED.replace("lastEditedAt", "editedAt"))],
  ['Variable "$id" of required type', graphql(EDITED, {})],
  ["should be", graphql(EDITED), { status: 200, body: { data: { node: { lastEditedAt: null, body: "" } } } }],
])("traffic is caught for: %s", (fault, [method, url, body], answer = undefined) => {
  const { pathname: path, searchParams } = new URL(url, "http://localhost");
  EXCHANGES.publish({
    request: { method, path, query: Object.fromEntries(searchParams), body: JSON.stringify(body) ?? "" },
    answer: answer && { ...answer, body: JSON.stringify(answer.body) },
  });
  expect(takeSchemaFaults()).toContainEqual(expect.stringContaining(fault));
});

test.each([
  ["no such webhook", { event: "issues", action: "merged", json: "{}" }],
  ["required property 'release'", { event: "release", action: "deleted", json: '{"action":"deleted"}' }],
])("a webhook is caught for: %s", (fault, webhook) => {
  WEBHOOKS.publish(webhook);
  expect(takeSchemaFaults()).toContainEqual(expect.stringContaining(fault));
});

test("the local GitHub's requests are seen, whether answered or failed", async () => {
  const { world, remote } = await adapterWorld();
  await remote.api.send("GET", `${REPO}/labels?colour=red`);
  world.traffic.fail({ on: "issue", status: 502 });
  await expect(remote.api.send("POST", `${REPO}/issues`, {})).rejects.toThrow("502");
  expect(takeSchemaFaults()).toEqual([
    `GET ${REPO}/labels: request: unknown parameter colour`,
    `POST ${REPO}/issues: request: must have required property 'title'`,
  ]);
});
