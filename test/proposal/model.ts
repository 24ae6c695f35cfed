/** Section 2 of the manual again, written from its words and sharing no code with the bot. */

export const TEAMS = {
  lang: { members: ["alice", "bob", "carol", "dave"], leads: ["alice"] },
  libs: { members: ["dave", "erin"], leads: [] },
};

export const QUORUMS = {
  rfcbot: (yes, all) => yes > all / 2 && all - yes <= 2,
  majority: (yes, all) => yes > all / 2,
  all: (yes, all) => yes === all,
  "50%": (yes, all) => yes >= all / 2,
  2: (yes) => yes >= 2,
};

const membersOf = (teams) => [...new Set(teams.flatMap((team) => TEAMS[team].members))];

export class Model {
  now = 0;
  isOpen = true;
  /** When each finish happened. */
  finishes = [];
  private concerns = new Map();
  /** The teams whose label a proposal has put on the thread. */
  private labelled = [];
  private live;
  private lastFinished = false;

  constructor(private readonly settings) {}

  get phase() {
    if (!this.live) return this.lastFinished ? "finished" : undefined;
    if (!this.isOpen) return undefined;
    return this.live.running ? "running" : "proposed";
  }

  says(who, commands) {
    for (const command of commands) this.obey(who, ...command.split(" "));
    this.workOut();
  }

  sets(who, owner, ticked) {
    if (!this.live || who !== owner || !this.reviewers.includes(who)) return;
    const vote = this.live.votes[who];
    if (vote === "abstain" || vote === "excused" || ticked === (vote === "yes")) return;
    this.live.votes[who] = ticked ? "yes" : "none";
    this.workOut();
  }

  becomes(status) {
    this.isOpen = status === "open";
    if (this.live && !this.isOpen)
      Object.assign(this.live, { running: false, end: undefined, left: undefined });
    this.workOut();
  }

  wait(duration) {
    const end = this.now + duration;
    if (this.live?.running && this.live.end <= end) {
      this.now = this.live.end;
      this.workOut();
    }
    this.now = end;
  }

  private get reviewers() {
    return membersOf(this.live?.teams ?? Object.keys(TEAMS));
  }

  private resolversOf({ who, teams: own }) {
    const deciding = this.live?.teams ?? [];
    const teams = [own, deciding, this.labelled, Object.keys(TEAMS)].find(({ length }) => length > 0);
    const together = teams.some((team) => deciding.includes(team)) ? deciding : [];
    const members = this.settings.resolve === "team" ? membersOf([...teams, ...together]) : [];
    return [who, ...teams.flatMap((team) => TEAMS[team].leads), ...members];
  }

  private obey(who, verb, ...words) {
    const { live, concerns } = this;
    const [word] = words;
    const reviews = this.reviewers.includes(who);
    const leads = who === "alice" && (live?.teams.includes("lang") ?? true);
    if (verb === "concern") {
      const teams = (live?.teams ?? this.labelled).filter((team) => TEAMS[team].members.includes(who));
      if (reviews && (live || !this.lastFinished) && !concerns.has(word)) concerns.set(word, { who, teams });
    } else if (verb === "resolve") {
      if (concerns.has(word) && this.resolversOf(concerns.get(word)).includes(who)) concerns.delete(word);
    } else if (!live) {
      if (verb === "merge" && reviews && this.isOpen) this.live = { teams: words, proposer: who, votes: {} };
      if (this.live) this.lastFinished = false;
    } else if (verb === "cancel") {
      if (reviews || who === live.proposer) this.live = undefined;
    } else if (verb === "excuse") {
      // Only lang has a lead, and one of its four is all that stays under half. dave is half of libs.
      const allowed =
        leads &&
        !Object.values(live.votes).includes("excused") &&
        !(word === "dave" && live.teams.includes("libs"));
      if (allowed && (live.votes[word] ?? "none") === "none") live.votes[word] = "excused";
    } else if (reviews) this.vote(who, verb, word);

    this.labelled = [...new Set([...this.labelled, ...(this.live?.teams ?? [])])];
    if (this.live && this.reviewers.includes(this.live.proposer))
      this.live.votes[this.live.proposer] ??= "yes";
  }

  private vote(who, verb, team) {
    const { votes, teams } = this.live;
    const holds = votes[who] === "hold";
    if (verb === "reviewed") votes[who] = "yes";
    if (verb === "hold" || verb === "abstain") votes[who] = verb;
    if (verb === (holds ? "unhold" : "unreviewed")) votes[who] = "none";
    if (verb !== "add" || teams.includes(team)) return;
    teams.push(team);
    if (team === "libs" && votes.dave === "excused") votes.dave = "none";
  }

  private get isBlocked() {
    const { votes, teams } = this.live;
    const lists =
      this.settings.count === "pooled" ? [this.reviewers] : teams.map((team) => TEAMS[team].members);
    const hasQuorum = lists.every((list) => {
      const counted = list.filter((who) => votes[who] !== "abstain" && votes[who] !== "excused");
      const yes = counted.filter((who) => votes[who] === "yes").length;
      return yes > 0 && QUORUMS[this.settings.quorum](yes, counted.length);
    });
    return !hasQuorum || this.concerns.size > 0 || Object.values(votes).includes("hold");
  }

  private workOut() {
    const { live, now } = this;
    const { clock, length } = this.settings;
    if (!live || !this.isOpen) return;
    if (this.isBlocked) {
      if (live.running && clock === "pause") live.left = live.end - now;
      if (clock !== "run") live.end = undefined;
      live.running = false;
      return;
    }
    live.running = true;
    live.end ??= now + (live.left ?? length);
    if (live.end > now) return;
    this.finishes.push(now);
    this.live = undefined;
    this.lastFinished = true;
  }
}
