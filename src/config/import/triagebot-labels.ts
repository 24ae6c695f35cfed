import { escapeGlob, matchesLabel } from "../../text/glob.js";
import { sameName } from "../../text/names.js";
import { quote } from "../fault.js";
import { label, labelGlob, pathGlob } from "../values.js";
import { fromTriggerFile } from "./paths.js";
import { compact, fits, type Report } from "./report.js";
import type { Table } from "./table.js";

const EVENTS = ["new-issue", "new-pr", "new-draft", "pr-merged"];

/** triagebot's label globs have no braces and no escapes. */
const convertGlob = (pattern: string): string => pattern.replace(/[{}\\]/g, "\\$&");

/** One pattern, or none with a line in the report. */
export function convertPath(entry: string, key: string, report: Report): string[] {
  if (/^\.?\//.test(entry)) {
    report.dropped.push(`${key}: ${quote(entry)} matches nothing, as paths do not start with / or ./`);
    return [];
  }
  return [fromTriggerFile(entry)].filter((pattern) => fits(pathGlob, pattern, key, report));
}

function convertRule(rule: Table, report: Report): object {
  const valid = (schema: typeof label, patterns: string[]) =>
    patterns.filter((pattern) => fits(schema, pattern, rule.path, report));
  const triggers = compact({
    files: rule
      .texts("trigger-files")
      .flatMap((entry) => convertPath(entry, rule.pathOf("trigger_files"), report)),
    labels: valid(labelGlob, rule.texts("trigger-labels").map(escapeGlob)),
    on: EVENTS.filter((event) => rule.flag(event)).map((event) => event.replace("-", "_")),
  });
  const exclusions = rule.texts("exclude-labels").map((pattern) => convertGlob(pattern).replace(/^!/, "\\!"));
  const lasting = { unless: valid(labelGlob, exclusions), until_closed: rule.flag("new-issue") || undefined };
  if (Object.keys(triggers).length > 0) return compact({ ...triggers, ...lasting });
  report.dropped.push(`${rule.path}: it has no trigger.`);
  return {};
}

/** The labels under `add` as `+name`, and those under `remove` as `-name`. */
function convertChanges(table: Table, add: string, remove: string, report: Report): string[] {
  const changes = (key: string, sign: string) =>
    table
      .texts(key)
      .filter((name) => fits(label, name, table.path, report))
      .map((name) => sign + name);
  return [...changes(add, "+"), ...changes(remove, "-")];
}

const convertAlias = (alias: Table, report: Report): string[] =>
  convertChanges(alias, "add-labels", "rem-labels", report);

/** The tables inside this one, each named like a label, converted one by one. */
function convertEach(parent: Table | undefined, convert: typeof convertRule, report: Report): object {
  const seen = new Set<string>();
  const entries = (parent?.tables() ?? []).flatMap(([name, table]) => {
    const converted = convert(table, report);
    const repeated = seen.has(name.toLowerCase());
    seen.add(name.toLowerCase());
    if (repeated) report.dropped.push(`${table.path}: another has the same name but for its case.`);
    return !repeated && fits(label, name, table.path, report) ? [[name, converted]] : [];
  });
  return compact(Object.fromEntries(entries));
}

const STATUSES = ["S-waiting-on-review", "S-waiting-on-author", "S-blocked", "S-inactive"];

const onlyStatus = (status: string): string[] => [
  `+${status}`,
  ...STATUSES.filter((other) => other !== status).map((other) => `-${other}`),
];

const SHORTCUTS = {
  ready: onlyStatus("S-waiting-on-review"),
  review: onlyStatus("S-waiting-on-review"),
  reviewer: onlyStatus("S-waiting-on-review"),
  author: onlyStatus("S-waiting-on-author"),
  blocked: onlyStatus("S-blocked"),
};

function convertReviews(root: Table, report: Report): object {
  const [submitted, requested] = [root.table("review-submitted"), root.table("review-requested")];
  return compact({
    changes_requested: submitted && convertChanges(submitted, "reviewed-label", "review-labels", report),
    review_requested: requested && convertChanges(requested, "add-labels", "remove-labels", report),
  });
}

/** `[relabel]`, `[autolabel]`, `[shortcut]`, `[review-submitted]` and `[review-requested]`. */
export function convertLabels(root: Table, report: Report): object {
  const relabel = root.table("relabel");
  const shortcut = root.table("shortcut");
  const anyone = (relabel?.texts("allow-unauthenticated") ?? [])
    .map(convertGlob)
    .filter((pattern) => fits(labelGlob, pattern, "relabel.allow-unauthenticated", report));
  // triagebot takes a shortcut from anyone.
  const opened = shortcut ? STATUSES.filter((status) => !matchesLabel(anyone, status)) : [];
  if (opened.length > 0)
    report.notes.push(`shortcut: so that it works for all, anyone may set ${opened.join(", ")}.`);
  const aliases = Object.entries(convertEach(relabel, convertAlias, report));
  const shortcuts = Object.entries(shortcut ? SHORTCUTS : {}).filter(
    ([name]) => !aliases.some(([own]) => sameName(own, name)),
  );
  return {
    anyone: [...anyone, ...opened],
    shortcuts: shortcut && true,
    aliases: Object.fromEntries([...shortcuts, ...aliases]),
    on: convertReviews(root, report),
    auto: convertEach(root.table("autolabel"), convertRule, report),
  };
}
