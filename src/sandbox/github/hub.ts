import { SECOND } from "../../text/duration.js";
import { sameName } from "../../text/names.js";
import { registerApp } from "./app.js";
import { type Account, fullName, type Installation, type Repo } from "./model.js";
import { Webhooks } from "./webhooks.js";

export interface HubOptions {
  now: () => number;
  /** Write times as GitHub does, so that steps within one second cannot be told apart. */
  wholeSeconds?: boolean;
  /** The start of every `html_url`. */
  webUrl?: string;
  /** As on GitHub, ticking a box needs write access, and a stranger cannot be assigned. */
  strictAccess?: boolean;
}

/** Who is doing something, and where. */
export interface Actor {
  hub: Hub;
  account: Account;
}

export const LOGIN = /^[a-z\d][\w-]{0,38}(?:\[bot\])?$/i;

/** The local GitHub's state: everything hangs from here. */
export class Hub {
  readonly app = registerApp();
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

  constructor(private readonly options: HubOptions) {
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
    return this.repos.filter((repo) => this.installationOf(repo) === installation);
  }
}
