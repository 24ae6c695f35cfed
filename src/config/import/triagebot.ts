import { uniqueNames } from "../../text/names.js";
import { quote } from "../fault.js";
import type { BotLabel } from "../label-names.js";
import { label } from "../values.js";
import { compact, fits, type Imported, type Report } from "./report.js";
import { Table } from "./table.js";
import { convertLabels } from "./triagebot-labels.js";
import { convertAssign, convertMentions } from "./triagebot-reviews.js";

const MCP_LABELS: [key: string, ours: BotLabel, shared: boolean][] = [
  ["enabling-label", "major-change", false],
  ["accept-label", "major-change-accepted", false],
  ["second-label", "final-comment-period", true],
  ["meeting-label", "to-announce", true],
];

function convertTemplate(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  // Double braces mean nothing to triagebot, so Mustache must be told to look for something else.
  const [switchTags, open, close] = /\{\{|\{@?\$\{/.test(text)
    ? ["{{=<% %>=}}", "<%", "%>"]
    : ["", "{{", "}}"];
  const converted = text.replace(/(@?)\$\{mcp_(number|title|author)\}/g, (_, at: string, field: string) =>
    at && field === "author" ? `${open}author_mention${close}` : `${at}${open}${field}${close}`,
  );
  return switchTags + converted;
}

function convertTracking(template: Table, report: Report): object {
  return compact({
    repo: template.text("repository"),
    title: convertTemplate(template.text("title")),
    labels: template.texts("labels").filter((name) => fits(label, name, template.pathOf("labels"), report)),
    body: convertTemplate(template.text("body")),
  });
}

function convertMajorChange(majorChange: Table, report: Report): object {
  const days = majorChange.number("waiting-period");
  const template = majorChange.table("tracking-issue-template");
  report.notes.push(
    "major-change: members of any team may second. Add teams, and set mcp.team to narrow that.",
  );
  return {
    ...compact({
      length: days === undefined ? undefined : `${days}d`,
      close: majorChange.flag("auto-closing"),
      intro: majorChange.text("open-extra-text"),
    }),
    tracking: template && convertTracking(template, report),
  };
}

function convertNames(majorChange: Table | undefined, concern: Table | undefined, report: Report): object {
  const names: Partial<Record<BotLabel, string>> = {};
  for (const [key, ours, shared] of MCP_LABELS) {
    const theirs = majorChange?.text(key) ?? ours;
    if (theirs === ours || !fits(label, theirs, `major-change.${key}`, report)) continue;
    names[ours] = theirs;
    if (shared) report.notes.push(`major-change.${key}: full FCPs will use ${quote(theirs)} too.`);
  }
  const written = [...(concern?.texts("labels") ?? []), ...(majorChange?.texts("concerns-label") ?? [])];
  const [first, ...concerns] = uniqueNames(written).filter((name) =>
    fits(label, name, "concern.labels", report),
  );
  if (first && first !== "has-concerns") names["has-concerns"] = first;
  return { names, concerns };
}

/** Reads a triagebot.toml. */
export function importTriagebot(text: string): Imported {
  const root = Table.parse(text);
  const report: Report = { dropped: [], notes: [] };
  const majorChange = root.table("major-change");
  const noMerges = root.table("no-merges");
  if (noMerges) report.notes.push("no-merges: merge commits block the fcpbot check, and get no comment.");
  const names = convertNames(majorChange, root.table("concern"), report);
  const assignTable = root.table("assign");
  const { assign, teams } = assignTable ? convertAssign(assignTable, report) : {};
  const settings = {
    ...compact({ handles: ["rustbot"], teams }),
    ...(majorChange && { mcp: convertMajorChange(majorChange, report) }),
    ...compact({ labels: compact({ ...names, ...convertLabels(root, report) }) }),
    // Even an empty section turns on `r?` and `claim`.
    ...(assign && { assign }),
    ...compact({
      mentions: convertMentions(root.table("mentions"), report),
      check: noMerges && { no_merges: true },
    }),
  };
  report.notes.push("The bot will answer to @rustbot. Remove the sections carried over from triagebot.toml.");
  return { settings, dropped: [...root.rest(), ...report.dropped], notes: report.notes };
}
