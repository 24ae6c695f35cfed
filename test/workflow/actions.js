// Stands in for GitHub Actions beside the local GitHub. Tests give it the sources, and the benchmark gives it dist/.
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { parse } from "yaml";

export const SCHEDULE = { name: "schedule", payload: {} };
const MINUTE = 60_000;

export class Actions {
  /** Every run so far: `{event, url, summary, printed}`, and its `report` or its `error`. */
  runs = [];
  /** The events whose runs have yet to start. */
  waiting = [];
  /** More variables for each run. */
  env = {};
  #nextDue;

  /** `blind` drops every event, so that only scheduled runs are left. */
  constructor({ runJob, workflowFile }, { blind = false, asApp = false } = {}) {
    Object.assign(this, { runJob, blind, asApp });
    this.workflow = parse(workflowFile({ uses: "acme/fcpbot@main", relays: ["CI"], minute: 7, asApp }));
  }

  /** For `World.start`. Runs come at once, and a schedule's comes just when something is due. */
  get worldOptions() {
    return { workflow: !this.asApp, startBot: (_, world) => this.#start(world) };
  }

  /** What a runner gives a job. */
  variables() {
    const { github, repo } = this.world;
    const granted = Object.entries(this.workflow.jobs.round.permissions);
    const permissions = Object.fromEntries(granted.map(([name, level]) => [name.replace("-", "_"), level]));
    return {
      GITHUB_API_URL: github.apiUrl,
      GITHUB_SERVER_URL: github.webUrl,
      GITHUB_REPOSITORY: `${repo.owner.login}/${repo.name}`,
      GITHUB_TOKEN: github.workflowToken(repo, { metadata: "read", ...permissions }),
      ...(this.asApp && { APP_ID: String(github.app.id), PRIVATE_KEY: github.app.privateKey }),
    };
  }

  /** One run, in a new folder that holds only its event. */
  async run(event = SCHEDULE, { env, ...options } = {}) {
    const folder = mkdtempSync(join(tmpdir(), "fcpbot-run-"));
    const files = {
      GITHUB_EVENT_PATH: join(folder, "event.json"),
      GITHUB_STEP_SUMMARY: join(folder, "summary"),
    };
    writeFileSync(files.GITHUB_EVENT_PATH, JSON.stringify({ ...event.payload, installation: undefined }));
    writeFileSync(files.GITHUB_STEP_SUMMARY, "");
    const run = { event, id: String(this.runs.length + 1), printed: [] };
    this.runs.push(run);
    const print = (line) => run.printed.push(line);
    try {
      run.report = await this.runJob(
        {
          ...this.variables(),
          ...files,
          GITHUB_EVENT_NAME: event.name,
          GITHUB_RUN_ID: run.id,
          ...this.env,
          ...env,
        },
        { output: { log: print, error: print }, clock: this.world.github.now, ...options },
      );
    } catch (error) {
      run.error = error;
    }
    run.summary = readFileSync(files.GITHUB_STEP_SUMMARY, "utf8");
    rmSync(folder, { recursive: true });
    this.#nextDue = run.report ? run.report.nextDue : this.world.now + MINUTE;
    return run;
  }

  /** The event that a webhook becomes. Where the workflow does not listen, the next scheduled run stands in. */
  eventOf({ event, json }) {
    const payload = JSON.parse(json);
    const name = { pull_request: "pull_request_target", check_run: "workflow_run" }[event] ?? event;
    // Another App's check run stands for a job of the repository's CI.
    if (name === "workflow_run") payload.workflow_run = { head_sha: payload.check_run.head_sha };
    const trigger = this.workflow.on[name];
    const listens = trigger !== undefined && (trigger?.types?.includes(payload.action) ?? true);
    return listens && !this.blind ? { name, payload } : SCHEDULE;
  }

  async #settle() {
    if (this.waiting.length === 0 && this.#nextDue <= this.world.now) this.waiting.push(SCHEDULE);
    for (const event of this.waiting.splice(0)) await this.run(event);
  }

  /** A commit status has room for a title, and links to the run whose summary has the rest. */
  #showSummaries(world) {
    const check = world.check.bind(world);
    world.check = (...args) => {
      const shown = check(...args);
      const run = this.runs.find(({ id }) => shown?.detailsUrl?.endsWith(`/actions/runs/${id}`));
      return run ? { ...shown, output: { ...shown.output, summary: run.summary } } : shown;
    };
  }

  async #start(world) {
    if (!this.world) {
      this.#showSummaries(world);
      // The state branch stands in for the store, whose writes no story counts.
      const isSaving = ({ path }) => /\/(?:git|contents)\//.test(path);
      Object.defineProperty(world, "writes", {
        get: () =>
          Reflect.get(Object.getPrototypeOf(world), "writes", world).filter((write) => !isSaving(write)),
      });
    }
    this.world = world;
    this.waiting = [SCHEDULE];
    const server = createServer(async (request, response) => {
      const event = this.eventOf({ event: request.headers["x-github-event"], json: await text(request) });
      if (event !== SCHEDULE || this.waiting.at(-1) !== SCHEDULE) this.waiting.push(event);
      response.writeHead(200, { connection: "close" }).end();
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    return {
      webhookUrl: `http://127.0.0.1:${server.address().port}`,
      bot: { settle: () => this.#settle(), nextDue: async () => this.#nextDue },
      stop: () => once(server.close(), "close"),
    };
  }
}
