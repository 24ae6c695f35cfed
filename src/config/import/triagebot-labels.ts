import { escapeGlob } from "../../text/glob.js";
import { quote } from "../fault.js";
import { label, labelGlob, pathGlob } from "../values.js";
import { compact, fits, type Report } from "./report.js";
import type { Table } from "./table.js";

const EVENTS = ["new-issue", "new-pr", "new-draft", "pr-merged"];

/** triagebot's label globs have no braces and no escapes. */
const convertGlob = (pattern: string): string => pattern.replace(/[{}\\]/g, "\\$&");

/** Its `trigger_files` are plain prefixes, so nothing in them may turn into a pattern here. */
function convertFiles(rule: Table, report: Report): string[] {
  const key = rule.pathOf("trigger_files");
  return rule.texts("trigger-files").flatMap((prefix) => {
    if (prefix === "") return ["**"];
    if (/^\.?\//.test(prefix)) {
      report.dropped.push(`${key}: ${quote(prefix)} matches nothing, as paths do not start with / or ./`);
      return [];
    }
    if (/[*{]/.test(prefix)) {
      report.notes.push(
        `${key}: ${quote(prefix)} stays a plain prefix. To make it a glob, remove the escapes.`,
      );
    }
    const literal = escapeGlob(prefix);
    if (literal === prefix) return [prefix];
    return prefix.endsWith("/") ? [literal] : [`${literal}*`, `${literal}*/`];
  });
}

function convertRule(rule: Table, report: Report): object {
  const valid = (schema: typeof label, patterns: string[]) =>
    patterns.filter((pattern) => fits(schema, pattern, rule.path, report));
  const triggers = compact({
    files: valid(pathGlob, convertFiles(rule, report)),
    labels: valid(labelGlob, rule.texts("trigger-labels").map(escapeGlob)),
    on: EVENTS.filter((event) => rule.flag(event)).map((event) => event.replace("-", "_")),
  });
  const exclusions = rule.texts("exclude-labels").map((pattern) => convertGlob(pattern).replace(/^!/, "\\!"));
  if (Object.keys(triggers).length > 0) return compact({ ...triggers, unless: valid(labelGlob, exclusions) });
  report.dropped.push(`${rule.path}: it has no trigger.`);
  return {};
}

const convertAlias = (alias: Table, report: Report): string[] => {
  const changes = (key: string, sign: string) =>
    alias
      .texts(key)
      .filter((name) => fits(label, name, alias.path, report))
      .map((name) => sign + name);
  return [...changes("add-labels", "+"), ...changes("rem-labels", "-")];
};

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

/** `[relabel]` and `[autolabel]`. */
export function convertLabels(root: Table, report: Report): object {
  const relabel = root.table("relabel");
  const anyone = relabel?.texts("allow-unauthenticated").map(convertGlob);
  return {
    anyone: anyone?.filter((pattern) => fits(labelGlob, pattern, "relabel.allow-unauthenticated", report)),
    aliases: convertEach(relabel, convertAlias, report),
    auto: convertEach(root.table("autolabel"), convertRule, report),
  };
}
