import { isBreaking } from "../rules/breaking/signals.js";
import type { CommandRow } from "../rules/commands/row.js";
import { whoMay } from "../rules/commands/row.js";
import { COMMAND_GROUPS } from "../rules/commands/table.js";
import type { Answer, Notice } from "../rules/model/effects.js";
import { loginsOf } from "../rules/model/people.js";
import { PROCEDURE_KEY, pollKey } from "../rules/model/state.js";
import { isLive, openConcerns } from "../rules/policy/standing.js";
import { awaitsSecond } from "../rules/proposal/mcp.js";
import { unanswered } from "../rules/proposal/polls.js";
import { progressLine } from "./features.js";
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
  series,
} from "./markdown.js";
import { explain } from "./refusals.js";
import { feedbackLine, outlook } from "./status.js";
import { faultSummary, proposalName } from "./terms.js";
import { statusLink, type View } from "./view.js";

const commandRow = (row: CommandRow): string =>
  `| \`${row.usage.replaceAll("|", "\\|")}\` | ${whoMay(row)} | ${row.effect} |`;

/** The command reference, for `help` and for the manual. */
export const commandTables = (heading: (group: string) => string): string =>
  Object.entries(COMMAND_GROUPS)
    .map(([group, specs]) =>
      [`${heading(group)}\n`, "| Command | Who | Effect |", "|---|---|---|", ...specs.map(commandRow)].join(
        "\n",
      ),
    )
    .join("\n\n");

const help = (): string =>
  paragraphs(
    `Start a line with \`@bot\` and one of these, as in ${command("fcp merge")}.`,
    commandTables((group) => `**${group}**`),
  );

function status(view: View): string {
  const { proposals, concerns, polls, procedure, change, feature, boards } = view.state;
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
    change && changeStage(change),
    feature?.followed && progressLine(feature.followed.progress),
    awaitsSecond(view.state)
      ? `This major change proposal is waiting for a team member to comment ${command("second")}.`
      : !(latest && isLive(latest)) &&
        `No proposal is under way. A team member can make one with ${command("fcp merge")}.`,
  ];
  return paragraphs(
    "Here is where this stands:",
    bullets(
      lines.filter((line) => typeof line === "string"),
      40_000,
    ),
  );
}

function refusals(view: View, answers: Answer[], othersWorked: boolean): string | false {
  const refused = answers.filter((answer) => answer.kind === "refusal");
  const [only] = refused;
  if (!only) return false;
  const text =
    refused.length === 1
      ? `Sorry, I could not run ${only.command ? code(only.command) : "that"}. ${explain(view, only.refusal)}`
      : paragraphs(
          "Sorry, I could not run these:",
          bullets(refused.map((item) => `${code(item.command)}: ${explain(view, item.refusal)}`)),
        );
  return paragraphs(text, othersWorked && "The rest of your comment worked.");
}

export function reply(
  view: View,
  { to, answers, othersWorked, fault }: Extract<Notice, { kind: "reply" }>,
): string {
  const asked = (kind: Answer["kind"]) => answers.some((answer) => answer.kind === kind);
  return `${mention(to)} ${paragraphs(
    refusals(view, answers, othersWorked),
    asked("status") && status(view),
    asked("help") && help(),
    answers.length === 0 && "Done.",
    fault &&
      `⚠️ The config is invalid, so the last valid one (or the defaults, if there was none) stays in force. ${faultSummary(fault)}`,
  )}`;
}
