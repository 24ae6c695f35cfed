import { once } from "node:events";

export default async function stopCluster() {
  const server = globalThis.postgresServer;
  if (server?.kill("SIGQUIT")) await once(server, "exit");
}
