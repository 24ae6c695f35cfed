// What the acknowledgement rate is compared with: Probot's own middleware and a handler that does nothing.
import { createServer } from "node:http";
import { createNodeMiddleware, createProbot } from "probot";

const probot = createProbot({ overrides: { baseUrl: process.env.GITHUB_API_URL, logLevel: "warn" } });
const middleware = await createNodeMiddleware((app) => app.on("issue_comment", () => {}), { probot });
const server = createServer(middleware).listen(0, "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
