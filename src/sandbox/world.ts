import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stringify } from "yaml";
import type { Server } from "../runtime/server.js";
import type { Settings } from "../runtime/settings.js";
import { formatTime, parseDuration, SECOND, WEEK } from "../text/duration.js";
import { createCheckRun, latestCheck, statusAsCheck } from "./github/actions/checks.js";
import { pullOf } from "./github/actions/comments.js";
import { createRepo, type RepoOptions } from "./github/actions/repos.js";
import { serveApi } from "./github/api/server.js";
import { type ApiRequest, isWrite, Traffic } from "./github/api/traffic.js";
import { Hub, type HubOptions } from "./github/hub.js";
import type { CheckRun, Comment, Conclusion, Installation, Repo, Thread } from "./github/model.js";
import { found } from "./github/refusal.js";
import type { Webhooks } from "./github/webhooks.js";
import { type Person, person } from "./person.js";
import { botComments, boxesIn, statusComment } from "./visible.js";

/** `.github/fcpbot.yml`, as text or as the data to write there. */
export type ConfigFile = string | object;

/** Which bot to run, and on what. */
export interface BotOptions {
  /** By default a SQLite file in a temporary folder, removed with the world. */
  databaseUrl?: string;
  settings?: Partial<Settings>;
  /** Runs something other than fcpbot against the local GitHub. */
  startBot?: (settings: Settings, world: World) => Promise<Server>;
}

/** The repository options describe `acme/widgets`. */
export interface WorldOptions extends BotOptions, RepoOptions, Omit<HubOptions, "now"> {
  start?: number;
  config?: ConfigFile;
  /** The teams of `acme`, slug to logins. */
  teams?: Record<string, string[]>;
  writers?: string[];
  /** Accounts to make first, which settles how their logins are spelt. */
  people?: string[];
}

/** A bot that still has work after this many rounds at one instant is answering itself. */
const MOST_ROUNDS = 200;

const configEdit = (config: ConfigFile | null) => ({
  ".github/fcpbot.yml": typeof config === "object" && config ? stringify(config, { lineWidth: 0 }) : config,
});

/** A local GitHub with `acme/widgets`, a simulated clock, and the real bot installed and running. */
export class World {
  readonly github: Hub;
  readonly webhooks: Webhooks;
  readonly traffic = new Traffic();
  readonly repo: Repo;
  readonly installation: Installation;
  /** Does the set-up that a story gives to nobody. */
  readonly admin: Person;
  /** The running bot; absent while it is down. */
  server?: Server;
  /** The start plus every wait. */
  private storyTime: number;
  /** The clock, which is less than a second ahead of the story. */
  private time: number;
  private folder?: string;
  private stopApi?: () => Promise<void>;

  private constructor(private readonly options: WorldOptions) {
    const { start = Date.UTC(2027, 0, 4, 9), config, teams = {}, writers = [], people = [] } = options;
    this.time = this.storyTime = start;
    const hub = new Hub({ ...options, now: () => this.time });
    this.github = hub;
    this.webhooks = hub.webhooks;
    hub.account("acme", "Organization");
    for (const login of people) hub.account(login);
    const account = hub.account("acme-admin");
    this.repo = createRepo({ hub, account }, "acme/widgets", {
      ...options,
      files: { ...options.files, ...(config !== undefined && configEdit(config)) },
      roles: { ...Object.fromEntries(writers.map((login) => [login, "write"])), ...options.roles },
    });
    this.admin = person(hub, account, this.repo);
    this.admin.setsTeams(teams);
    this.installation = this.admin.installs("acme");
    // All this is history by the time the story starts.
    this.webhooks.drop();
  }

  /** Resolves when the bot has started and is idle. */
  static async start(options: WorldOptions = {}): Promise<World> {
    const world = new World(options);
    try {
      world.stopApi = await serveApi(world.github, world.traffic);
      await world.startBot();
      return world;
    } catch (error) {
      await world.stop();
      throw error;
    }
  }

  async stop(): Promise<void> {
    try {
      await this.stopBot();
    } finally {
      await this.stopApi?.();
      this.stopApi = undefined;
      if (this.folder) rmSync(this.folder, { recursive: true, force: true });
    }
  }

  /** What the bot is started with. */
  get settings(): Settings {
    const { app, apiUrl, now } = this.github;
    return {
      appId: app.id,
      privateKey: app.privateKey,
      webhookSecret: app.webhookSecret,
      apiUrl,
      databaseUrl: this.options.databaseUrl ?? this.temporaryDatabase(),
      temporaryStore: !this.options.databaseUrl,
      host: "127.0.0.1",
      port: 0,
      logLevel: "silent",
      throttle: false,
      catchUpEvery: WEEK,
      clock: now,
      ...this.options.settings,
    };
  }

  /** Starts the bot on the same store as before, and lets it catch up. */
  async startBot(): Promise<void> {
    if (this.server) return;
    const { startBot } = this.options;
    this.server = startBot
      ? await startBot(this.settings, this)
      : await (await import("../runtime/server.js")).startServer(this.settings);
    this.webhooks.url = this.server.webhookUrl;
    await this.settle();
  }

  /** From now on deliveries fail. */
  async stopBot(): Promise<void> {
    const { server } = this;
    this.server = this.webhooks.url = undefined;
    await server?.stop();
  }

  async restart(): Promise<void> {
    await this.stopBot();
    await this.startBot();
  }

  /** Runs the story with the bot down, then starts it. */
  async offline(story: () => unknown): Promise<void> {
    const wasUp = this.server !== undefined;
    await this.stopBot();
    await story();
    await this.settle();
    if (wasUp) await this.startBot();
  }

  /** Runs the story before the bot hears of any of it. */
  async together(story: () => unknown): Promise<void> {
    const wasHeld = this.webhooks.held;
    this.webhooks.held = true;
    await story();
    this.webhooks.held = wasHeld;
    await this.settle();
  }

  /** Delivers the waiting webhooks and lets the bot work, until it is idle. */
  async settle(): Promise<void> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      await this.webhooks.deliver();
      await this.server?.bot.settle();
      if (!this.webhooks.deliverable && (await this.nextDue()) > this.time) return;
    }
    throw new Error(`It does not become idle at ${formatTime(this.time)}.`);
  }

  /** Moves the clock, by milliseconds or by `10d`. Each timer fires at its own time, the last second included. */
  async wait(duration: number | string): Promise<void> {
    const length = typeof duration === "number" ? duration : parseDuration(duration);
    if (length === undefined) throw new Error(`"${duration}" is not a duration such as 36h or 10d.`);
    this.storyTime += length;
    await this.settle();
    // Steps keep their order by milliseconds, so a deadline counted from one falls just after the story's time.
    for (let due = await this.nextDue(); due < this.storyTime + SECOND; due = await this.nextDue()) {
      await this.moveClockTo(due);
    }
    await this.moveClockTo(this.storyTime);
  }

  get now(): number {
    return this.time;
  }

  as(login: string): Person {
    return person(this.github, this.github.account(login), this.repo);
  }

  /** Commits a new config, or with null deletes it. */
  configure(config: ConfigFile | null, repo = this.repo): void {
    this.admin.commits(repo, configEdit(config));
  }

  /** Another App reports a check run on a pull request's head. Without a conclusion it is still running. */
  ci(thread: Thread, name: string, conclusion?: Conclusion): CheckRun {
    const actor = { hub: this.github, account: this.github.account("ci[bot]") };
    const update = { status: "in_progress", conclusion } as const;
    return createCheckRun(actor, thread.repo, pullOf(thread).head.sha, name, update);
  }

  thread(number: number, repo = this.repo): Thread {
    return found(
      repo.threads.find((thread) => thread.number === number),
      `there is no thread #${number}`,
    );
  }

  labels(thread: Thread): string[] {
    return thread.labels.map(({ name }) => name);
  }

  botComments(thread: Thread): Comment[] {
    return botComments(this.github, thread);
  }

  /** The bot's newest comment with boxes. */
  statusComment(thread: Thread): Comment | undefined {
    return statusComment(this.github, thread);
  }

  /** The logins in the status comment, by the state of their box. */
  boxes(thread: Thread): { ticked: string[]; unticked: string[] } {
    const boxes = boxesIn(this.statusComment(thread)?.body ?? "");
    const logins = (ticked: boolean) =>
      boxes.filter((box) => box.ticked === ticked).map(({ login }) => login);
    return { ticked: logins(true), unticked: logins(false) };
  }

  /** The `fcpbot` check on a pull request's head, or on another commit such as a merge-queue group's. */
  check(thread: Thread, sha = thread.pull?.head.sha): CheckRun | undefined {
    if (!sha) return undefined;
    const which = { sha, name: "fcpbot", by: this.github.bot };
    return latestCheck(this.github, thread.repo, which) ?? statusAsCheck(thread.repo, which);
  }

  /** The bot's writing requests, failed ones too. Asking for a token is not writing. */
  get writes(): ApiRequest[] {
    return this.traffic.requests.filter(isWrite);
  }

  private moveClockTo(time: number): Promise<void> {
    this.time = Math.max(this.time, time);
    return this.settle();
  }

  private async nextDue(): Promise<number> {
    return (await this.server?.bot.nextDue()) ?? Number.POSITIVE_INFINITY;
  }

  private temporaryDatabase(): string {
    this.folder ??= mkdtempSync(join(tmpdir(), "fcpbot-sandbox-"));
    return join(this.folder, "fcpbot.db");
  }
}
