// What the manual says of the check, written again in as few lines as it takes. It imports nothing from the product.

export const TEAM_OF = { alice: "lang", bob: "lang", carol: "lang", dave: "docs", erin: "docs" };
export const DAYS = { usual: 10, fast: 2 };

const shares = (a, b) => a.some((item) => b.includes(item));

export const newThread = (pull?) => ({
  pull,
  open: true,
  live: undefined,
  /** Name to author. */
  concerns: new Map(),
  decisions: [],
  /** Each person's latest review on GitHub. */
  reviews: new Map(),
  /** How many decisions there were when `needs-fcp` was last set. */
  askedAfter: undefined,
});

export class Model {
  day = 0;
  members = new Set(Object.keys(TEAM_OF));
  away = new Set();
  featureTeams = [];
  /** The feature's tracking issue, and then the pull requests. */
  threads = [newThread()];

  constructor(
    readonly leads,
    readonly takesReviews,
  ) {}

  roster = (teams) => [...this.members].filter((login) => teams.includes(TEAM_OF[login]));

  /** The teams whose "no" stands, over the decisions of these threads. */
  refusals(...threads) {
    const standing = new Map();
    for (const { disposition, teams, fast } of history(threads))
      for (const team of teams) {
        const wasFull = standing.get(team) === "full";
        if (disposition === "close") standing.set(team, wasFull || !fast ? "full" : "fast");
        else if (!fast || !wasFull) standing.delete(team);
      }
    return standing;
  }

  /** The full FCPs to merge that nobody has overturned. */
  approvals(...threads) {
    if (this.refusals(...threads).size > 0) return [];
    return history(threads).filter(
      ({ disposition, teams, fast }, index, all) =>
        disposition === "merge" &&
        !fast &&
        !all.slice(index).some((later) => later.disposition === "close" && shares(later.teams, teams)),
    );
  }

  mayStabilize = ({ teams }) => this.featureTeams.length === 0 || shares(teams, this.featureTeams);

  lacksApproval(thread) {
    const [issue] = this.threads;
    if (!thread.pull || this.approvals(issue).some(this.mayStabilize)) return false;
    const covered = this.approvals(thread, issue)
      .filter((decision) => thread.decisions.includes(decision) && this.mayStabilize(decision))
      .flatMap(({ items }) => items);
    return thread.pull.items.some((item) => !covered.includes(item));
  }

  lacksAskedFcp(thread) {
    const { askedAfter, decisions } = thread;
    if (askedAfter === undefined) return false;
    const isAgain = decisions.slice(0, askedAfter).some(({ disposition }) => disposition === "merge");
    return !this.approvals(thread).some(
      (decision) => decisions.indexOf(decision) >= askedAfter && !(isAgain && decision.recorded),
    );
  }

  /** Why the check on this pull request's head must not be green, if it must not. */
  whyBlocked(thread) {
    const own = (one) =>
      (one.live && "a proposal is live") ||
      (one.concerns.size > 0 && "a concern is open") ||
      (this.refusals(one).size > 0 && "a team decided to close it") ||
      (this.lacksAskedFcp(one) && "a member asked for an FCP") ||
      (this.lacksApproval(one) && "an item has no FCP");
    const sharing = this.threads.filter((other) => other.open && other.pull?.head === thread.pull.head);
    return own(thread) || (sharing.some(own) && "its head is blocked elsewhere");
  }

  propose(thread, by, disposition, teams, fast) {
    const needsMore =
      this.lacksApproval(thread) ||
      this.lacksAskedFcp(thread) ||
      [...this.refusals(thread).values()].includes("full");
    if (!this.members.has(by) || thread.live || (fast && disposition === "merge" && needsMore)) return;
    thread.live = { disposition, teams, fast, by, votes: new Map(), byReview: new Set() };
    this.refresh(thread);
    if (thread.live.voters.includes(by)) thread.live.votes.set(by, "yes");
    for (const login of thread.live.voters) if (login !== by) this.countReview(thread, login);
  }

  refresh({ live }) {
    live.roster = this.roster(live.teams);
    live.voters = live.roster.filter((login) => !this.away.has(login));
  }

  vote({ live }, by, vote) {
    if (!live?.voters.includes(by)) return;
    live.votes.set(by, vote);
    live.byReview.delete(by);
  }

  countReview({ live, reviews }, by) {
    const review = reviews.get(by);
    if (!this.takesReviews || live?.disposition !== "merge" || !review || !live.voters.includes(by)) return;
    if (review === "dismissed") {
      if (live.byReview.delete(by)) live.votes.delete(by);
    } else if (live.votes.get(by) !== review) {
      live.votes.set(by, review);
      live.byReview.add(by);
    }
  }

  resolve(thread, by, name) {
    const author = thread.concerns.get(name);
    const entitled = [author, ...this.leads.filter((lead) => TEAM_OF[lead] === TEAM_OF[author])];
    const nobodyIsLeft = !entitled.some((login) => this.members.has(login));
    if (entitled.includes(by) || (nobodyIsLeft && this.members.has(by))) thread.concerns.delete(name);
  }

  record(thread, by, teams) {
    if (thread.live || !this.leads.includes(by) || teams.some((team) => team !== TEAM_OF[by])) return;
    thread.decisions.push({
      disposition: "merge",
      teams,
      recorded: true,
      items: thread.pull?.items,
      day: -1,
    });
  }

  push(thread, items) {
    const { live, pull } = thread;
    const isAdded = items.some((item) => !pull.items.includes(item));
    thread.pull = { items, head: Symbol() };
    const isEnough = live?.disposition === "merge" && !live.fast && this.mayStabilize(live);
    if (isAdded && isEnough && this.lacksApproval(thread)) live.endsOn = undefined;
  }

  /** Starts and stops the periods. */
  settle() {
    for (const { live, concerns, open } of this.threads.filter((thread) => thread.live)) {
      const agrees = (team) => {
        const voters = live.voters.filter((login) => TEAM_OF[login] === team);
        const yes = voters.filter((login) => live.votes.get(login) === "yes").length;
        return yes >= (live.fast ? 1 : Math.floor(voters.length / 2) + 1);
      };
      const isHeld = live.roster.some((login) => live.votes.get(login) === "hold");
      const runs = open && concerns.size === 0 && !isHeld && live.teams.every(agrees);
      live.endsOn = runs ? (live.endsOn ?? this.day + (live.fast ? DAYS.fast : DAYS.usual)) : undefined;
    }
  }

  wait(days) {
    this.day += days;
    for (const thread of this.threads.filter(({ live }) => live?.endsOn <= this.day)) {
      const { disposition, teams, fast, endsOn } = thread.live;
      thread.decisions.push({ disposition, teams, fast, items: thread.pull?.items, day: endsOn });
      thread.live = undefined;
    }
  }
}

const history = (threads) => threads.flatMap(({ decisions }) => decisions).sort((a, b) => a.day - b.day);
