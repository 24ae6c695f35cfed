import { noticeText } from "../../src/messages/notices.js";
import { stickyBody } from "../../src/messages/sticky-comments.js";
import { readBoxes } from "../../src/rules/proposal/ticks.js";
import { decide } from "../../src/rules/thread/decide.js";
import { stickyKeys } from "../../src/rules/thread/sticky-comments.js";

const LOGINS = ["alice", "bob", "carol", "dave", "erin", "frank", "zoe"];
const person = (login) => ({ id: LOGINS.indexOf(login) + 1, login });

const REPO = {
  id: 1,
  installationId: 1,
  owner: "acme",
  name: "widgets",
  url: "https://github.com/acme/widgets",
};

/** One issue under the pure rules, with facts from memory and a GitHub that takes every write at once. */
export class RulesOnly {
  now = Date.UTC(2027, 0, 4, 9);
  state;
  wakeAt;
  /** Every comment that the bot has posted once. */
  notices = [];
  private comments = 0;
  private readonly thread = {
    id: 1,
    number: 1,
    url: `${REPO.url}/issues/1`,
    title: "Add frob",
    body: "",
    author: person("zoe"),
    assignees: [],
    labels: [],
    status: "open",
    createdAt: this.now,
    updatedAt: this.now,
  };

  constructor(private readonly config) {}

  says(login, body) {
    this.apply({ type: "commented", comment: this.comment(person(login), body, 100 + ++this.comments) });
  }

  /** Edits the newest status comment so that `owner`'s box, if there is one, is as given. */
  sets(login, owner, ticked) {
    const key = Object.keys(this.state?.boards ?? {}).findLast((name) => name.startsWith("status"));
    if (!key) return;
    const previous = stickyBody(this.view, key);
    const body = previous.replace(new RegExp(`- \\[.\\] @${owner}`), `- [${ticked ? "x" : " "}] @${owner}`);
    const comment = this.comment({ id: 99, login: "fcpbot[bot]" }, body, this.state.boards[key].commentId);
    this.apply({ type: "board-edited", comment, editor: person(login), previous });
  }

  becomes(status) {
    Object.assign(this.thread, { status, updatedAt: this.now });
    this.apply({ type: "status-changed", status, by: person("zoe"), at: this.now });
  }

  /** Moves the clock, and wakes the thread whenever it asked to be. */
  wait(duration) {
    const end = this.now + duration;
    while (this.wakeAt <= end) {
      this.now = Math.max(this.now, this.wakeAt);
      this.apply({ type: "wake" });
    }
    this.now = end;
  }

  /** The comments that the bot keeps current. */
  get boards() {
    return this.state ? stickyKeys(this.state).map((key) => stickyBody(this.view, key)) : [];
  }

  private get view() {
    return { state: this.state, config: this.config, repo: REPO };
  }

  private comment(author, body, id) {
    const source = { kind: "comment", id, nodeId: "", url: `${this.thread.url}#issuecomment-${id}` };
    return { source, author, body, createdAt: this.now, updatedAt: this.now };
  }

  private apply(event) {
    const { config, thread } = this;
    const teams = Object.entries(config.teams).map(([name, team]) => ({
      name,
      quorum: team.quorum,
      ...Object.fromEntries(
        ["members", "leads", "advisors", "away"].map((role) => [role, team[role].map(person)]),
      ),
    }));
    const lookup = { teams: () => teams, access: () => "write", user: () => undefined, repoLabels: () => [] };
    const facts = {
      config,
      repo: REPO,
      installedAt: 0,
      appSlug: "fcpbot",
      onGitHub: thread,
      lookup,
      upToDate: event.type === "wake",
    };
    const { state, wakeAt } = decide(this.state, event, facts, this.now);
    Object.assign(this, { state, wakeAt });

    for (const { notice } of state.outbox.splice(0))
      if (notice) this.notices.push(noticeText(this.view, notice));
    for (const [index, key] of stickyKeys(state).entries()) {
      state.boards[key] = {
        commentId: index + 1,
        url: thread.url,
        updatedAt: this.now,
        boxes: readBoxes(stickyBody(this.view, key)),
      };
    }
    state.labels.pending = [];
    thread.labels = state.thread.labels;
  }
}
