import { readProject } from "../../src/sandbox/playground/project.js";
import { startPlayground } from "../../src/sandbox/playground/server.js";

/** A playground on a fixed day, and a way to use its pages and forms without a browser. */
export async function visit(config?: string) {
  const project = config === undefined ? undefined : await readProject(config);
  const playground = await startPlayground({ project, port: 0, now: Date.UTC(2027, 2, 1, 15) });
  const { url, session } = playground;
  const read = async (response) => ({
    status: response.status,
    url: response.url,
    html: await response.text(),
  });
  return {
    ...playground,
    world: session.world,
    titled: (text) => session.world.repo.threads.find(({ title }) => title.includes(text)),
    get: async (path) => read(await fetch(new URL(path, url))),
    post: async (path, fields = {}, headers = { origin: url }) =>
      read(await fetch(url + path, { method: "POST", body: new URLSearchParams(fields), headers })),
  };
}
