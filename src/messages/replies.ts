import type { Answer, Notice } from "../rules/model/effects.js";
import type { Hint } from "../rules/model/hint.js";
import { loginsOf } from "../rules/model/people.js";
import { PROCEDURE_KEY, pollKey } from "../rules/model/state.js";
import { isBreaking } from "../rules/policy/breaking.js";
import { isLive, openConcerns } from "../rules/policy/standing.js";
import { awaitsSecond } from "../rules/proposal/mcp.js";
import { unanswered } from "../rules/proposal/polls.js";
import { howToUnblock } from "./blockers.js";
import { progressLine } from "./features.js";
import { fullHelp, helpHere } from "./help.js";
import { changeStage } from "./issues/change-section.js";
import {
  bullets,
  clip,
  code,
  command,
  link,
  mention,
  paragraphs,
  plain,
  quietly,
  sentences,
  series,
} from "./markdown.js";
import { explain } from "./refusals.js";
import { feedbackLine, outlook } from "./status.js";
import { faultSummary, proposalName } from "./terms.js";
import { statusLink, type View } from "./view.js";

function status(view: View): string {
  const { thread, proposals, concerns, polls, procedure, change, feature, boards } = view.state;
  const stickyLink = (key: string, text: string) => (boards[key] ? link(text, boards[key].url) : text);
  const latest = proposals.at(-1);
  const open = openConcerns(concerns).map(({ name, raised }) => link(plain(name), raised.url));
  const lines = [
    latest &&
      `The ${statusLink(view, latest, proposalName(latest.disposition))}: ${outlook(latest, concerns)}`,
    open.length > 0 && `Open concerns: ${series(open)}.`,
    ...polls
      .filter((poll) => unanswered(poll).length > 0)
      .map(
        (poll) =>
          `${stickyLink(pollKey(poll), "Poll")} "${plain(clip(poll.question, 80))}" awaits ${series(loginsOf(unanswered(poll)).map(quietly))}.`,
      ),
    feedbackLine(view),
    isBreaking(procedure) && `This is a breaking change: see ${stickyLink(PROCEDURE_KEY, "its steps")}.`,
    change && `This tracks a breaking change. ${changeStage(change)}`,
    feature?.followed && progressLine(feature.followed.progress),
    awaitsSecond(view.state, view.config)
      ? `This major change proposal is waiting for a team member to comment ${command("second")}.`
      : !(latest && isLive(latest)) &&
        sentences(
          "No proposal is under way.",
          thread.status === "open" && !change && `A team member can make one with ${command("fcp merge")}.`,
        ),
  ];
  return paragraphs(
    "Here is where this stands:",
    bullets(
      lines.filter((line) => typeof line === "string"),
      40_000,
    ),
  );
}

const WHY_NOT_RUN: Record<Hint["why"], string> = {
  "mid-line": "a command must start its line. If you meant it, comment",
  "under-quote": "with no blank line above it, it is part of the quote. If you meant it, comment",
  "below-mail": "it stands below a quoted e-mail. If you meant it, comment",
  question: "it reads as a question. If you meant the command, comment",
  sentence: "it reads as a sentence. If you meant the command, comment",
  "near-miss": "I don't know that command. Did you mean",
};

const hintLine = ({ command: written, why, meant }: Extract<Answer, { kind: "hint" }>): string =>
  `I did not run ${code(written)}: ${WHY_NOT_RUN[why]} ${command(meant)}${why === "near-miss" ? "?" : "."}`;

function refusals(view: View, answers: Answer[]): string | false {
  const refused = answers.filter((answer) => answer.kind === "refusal");
  const [only] = refused;
  if (!only) return false;
  return refused.length === 1
    ? `Sorry, I could not run ${only.command ? code(only.command) : "that"}. ${explain(view, only.refusal)}`
    : paragraphs(
        "Sorry, I could not run these:",
        bullets(refused.map((item) => `${code(item.command)}: ${explain(view, item.refusal)}`)),
      );
}

export function reply(
  view: View,
  { to, answers, othersWorked, fault }: Extract<Notice, { kind: "reply" }>,
): string {
  const asked = (kind: Answer["kind"]) => answers.some((answer) => answer.kind === kind);
  const blocked = answers.find((answer) => answer.kind === "blocked");
  return `${mention(to)} ${paragraphs(
    refusals(view, answers),
    ...answers.filter((answer) => answer.kind === "hint").map(hintLine),
    othersWorked && (asked("refusal") || asked("hint")) && "The rest of your comment worked.",
    blocked && `Noted, but the proposal is still blocked: ${howToUnblock(view, blocked.blockers)}`,
    asked("status") && status(view),
    asked("help-all") ? fullHelp() : asked("help") && helpHere(view),
    answers.length === 0 && "Done.",
    fault &&
      `⚠️ The config is invalid, so the last valid one (or the defaults, if there was none) stays in force. ${faultSummary(fault)}`,
  )}`;
}
