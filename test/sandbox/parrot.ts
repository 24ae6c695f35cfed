import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterEach } from "@jest/globals";
import { Webhooks } from "@octokit/webhooks";
import { ProbotOctokit } from "probot";
import { World } from "../../src/sandbox/world.js";
import { parseDuration } from "../../src/text/duration.js";

export const widgets = { owner: "acme", repo: "widgets" };

/** Octokit as Probot builds it, without the waiting. Without an installation it signs as the App. */
export const octokitFor = ({ appId, privateKey, apiUrl }, installationId?) =>
  new ProbotOctokit({
    baseUrl: apiUrl,
    auth: { appId, privateKey, ...(installationId && { installationId }) },
    retry: { enabled: false },
    throttle: { enabled: false },
    log: { debug() {}, info() {}, warn() {}, error() {} },
  });

/**
 * A bot that does just what a comment tells it: `say TEXT`, `in 1d say TEXT`, `check CONCLUSION` or `loop`.
 * With it the sandbox is tested apart from fcpbot's rules.
 */
export function parrot() {
  const heard = [];
  const tasks = [];

  async function obey(settings, { installation, issue, comment }) {
    const { rest } = octokitFor(settings, installation.id);
    const say = (body) => rest.issues.createComment({ ...widgets, issue_number: issue.number, body });
    const [, verb, words] = /^(?:in \w+ )?(\w+) ?(.*)/s.exec(comment.body) ?? [];
    if (verb === "say") await say(words);
    if (verb === "loop") await say("loop");
    if (verb === "check") {
      const { data } = await rest.pulls.get({ ...widgets, pull_number: issue.number });
      await rest.checks.create({
        ...widgets,
        name: "fcpbot",
        head_sha: data.head.sha,
        conclusion: words,
        output: { title: "Checked", summary: "As told." },
      });
    }
  }

  async function startBot(settings) {
    const webhooks = new Webhooks({ secret: settings.webhookSecret });
    webhooks.onAny(({ id, name, payload }) => {
      heard.push({ id, name: payload.action ? `${name}.${payload.action}` : name, payload });
    });
    webhooks.on("issue_comment.created", ({ payload }) => {
      const delay = parseDuration(/^in (\w+) /.exec(payload.comment.body)?.[1] ?? "") ?? 0;
      tasks.push({ due: delay && Date.parse(payload.comment.created_at) + delay, payload });
    });
    const server = createServer(async (request, response) => {
      const {
        "x-github-delivery": id,
        "x-github-event": name,
        "x-hub-signature-256": signature,
      } = request.headers;
      await webhooks.verifyAndReceive({ id, name, signature, payload: await text(request) });
      response.end();
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const url = `http://127.0.0.1:${server.address().port}`;

    async function settle() {
      for (const task of tasks.filter(({ due }) => due <= settings.clock())) {
        try {
          await obey(settings, task.payload);
          tasks.splice(tasks.indexOf(task), 1);
        } catch {
          task.due = settings.clock() + 60_000;
        }
      }
    }
    const nextDue = async () => (tasks.length > 0 ? Math.min(...tasks.map(({ due }) => due)) : undefined);
    return { url, webhookUrl: url, bot: { settle, nextDue }, stop: () => once(server.close(), "close") };
  }

  return { heard, startBot };
}

const running = [];
afterEach(() => Promise.all(running.splice(0).map((world) => world.stop())));

/** A world with the parrot in it, stopped after the test. `hears()` delivers and returns what is new. */
export async function parrotWorld(options = {}) {
  const { heard, startBot } = parrot();
  const world = await World.start({ ...options, startBot });
  running.push(world);
  async function hears() {
    await world.settle();
    return heard.splice(0);
  }
  return {
    world,
    hears,
    hearsNames: async () => (await hears()).map(({ name }) => name),
    alice: world.as("alice"),
    app: octokitFor(world.settings),
    api: octokitFor(world.settings, world.installation.id),
  };
}
