import { randomBytes } from "node:crypto";
import { SECOND } from "../../text/duration.js";
import { sameName } from "../../text/names.js";
import { type App, registerApp } from "./app.js";
import { type Account, fullName, type Installation, type Permissions, type Repo } from "./model.js";
import { found } from "./refusal.js";
import { Webhooks } from "./webhooks.js";

export interface HubOptions {
  now: () => number;
  /** Write times as GitHub does, so that steps within one second cannot be told apart. */
  wholeSeconds?: boolean;
  /** The start of every `html_url`. */
  webUrl?: string;
  /** As on GitHub, ticking a box needs write access, and a stranger cannot be assigned. */
  strictAccess?: boolean;
  /** The bot is `github-actions[bot]`, and acts with a `workflowToken`. */
  workflow?: boolean;
  /** The API has the addresses of an Enterprise Server: `/api/v3` and `/api/graphql`. */
  enterprise?: boolean;
}

/** Who is doing something, and where. */
export interface Actor {
  hub: Hub;
  account: Account;
}

export const LOGIN = /^[a-z\d][\w-]{0,38}(?:\[bot\])?$/i;

/** The local GitHub's state: everything hangs from here. */
export class Hub {
  readonly app: App;
  /** What GitHub may do. Each is off until a story turns it on. */
  readonly quirks = {
    /** A check run is gone after 90 days. */
    checksExpire: false,
    /** A completed check run cannot be changed. */
    fixedConclusions: false,
  };
  readonly accounts: Account[] = [];
  readonly repos: Repo[] = [];
  readonly installations: Installation[] = [];
  /** Lower-case `owner/name` that a repository used to have. */
  readonly formerNames = new Map<string, Repo>();
  /** Lower-case logins given up by a rename, which nobody holds until somebody acts under them. */
  readonly vacantLogins = new Set<string>();
  /** Installation tokens. They outlast simulated time; `tokens.clear()` revokes them. */
  readonly tokens = new Map<string, Installation>();
  readonly webhooks: Webhooks;
  readonly bot: Account;
  readonly now: () => number;
  readonly webUrl: string;
  readonly strictAccess: boolean;
  /** Set once the API listens. */
  apiUrl = "";
  /** Past 2^32, as GitHub's comment ids are. */
  private lastId = 5_000_000_000;
  private lastStamp = Number.NEGATIVE_INFINITY;

  constructor(readonly options: HubOptions) {
    this.app = registerApp(options.workflow);
    this.now = options.now;
    this.webUrl = options.webUrl ?? "https://github.com";
    this.strictAccess = options.strictAccess ?? false;
    this.webhooks = new Webhooks(this.app, this.now);
    this.bot = this.account(`${this.app.slug}[bot]`);
  }

  nextId(): number {
    return ++this.lastId;
  }

  /** The time of something happening now: later than all before it, though the clock stands still. */
  stamp(): number {
    if (this.options.wholeSeconds) return Math.floor(this.now() / SECOND) * SECOND;
    this.lastStamp = Math.max(this.now(), this.lastStamp + 1);
    return this.lastStamp;
  }

  iso(time: number | undefined): string | null {
    if (time === undefined) return null;
    const text = new Date(time).toISOString();
    return this.options.wholeSeconds ? `${text.slice(0, 19)}Z` : text;
  }

  /** Any login exists: an account is made when it is first named. */
  account(login: string, type: Account["type"] = login.endsWith("[bot]") ? "Bot" : "User"): Account {
    const known = this.accounts.find((account) => sameName(account.login, login));
    if (known) return known;
    const account = { id: this.nextId(), login, type, teams: new Map() };
    this.accounts.push(account);
    this.vacantLogins.delete(login.toLowerCase());
    return account;
  }

  /** The account that the API finds under a login. */
  lookUp(login: string): Account | undefined {
    return LOGIN.test(login) && !this.vacantLogins.has(login.toLowerCase()) ? this.account(login) : undefined;
  }

  repo(name: string): Repo | undefined {
    return this.repos.find((repo) => sameName(fullName(repo), name));
  }

  installationOn(account: Account): Installation | undefined {
    return this.installations.find((installation) => installation.account === account);
  }

  installationOf(repo: Repo): Installation | undefined {
    const installation = this.installationOn(repo.owner);
    return installation?.selected?.has(repo) === false ? undefined : installation;
  }

  reposOf(installation: Installation): Repo[] {
    return this.repos.filter((repo) => this.reaches(installation, repo));
  }

  reaches(installation: Installation, repo: Repo): boolean {
    const { partOf = installation, selected } = installation;
    return this.installationOf(repo) === partOf && selected?.has(repo) !== false;
  }

  issueToken(installation: Installation): string {
    const token = `ghs_${randomBytes(32).toString("hex")}`;
    this.tokens.set(token, installation);
    return token;
  }

  /** A run's `GITHUB_TOKEN`. It reaches one repository, with what the workflow's `permissions` list. */
  workflowToken(repo: Repo, listed: Permissions = this.app.permissions): string {
    const partOf = found(this.installationOf(repo));
    const permissions: Permissions = { ...listed, metadata: "read" };
    return this.issueToken({ ...partOf, id: repo.id, partOf, selected: new Set([repo]), permissions });
  }
}
