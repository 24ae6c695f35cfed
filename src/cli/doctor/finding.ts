/** A fault keeps the bot from doing some of its job; a warning may be intended, or could not be checked. */
export type Finding =
  { level: "ok"; text: string } | { level: "warning" | "fault"; text: string; fix: string };

export const ok = (text: string): Finding => ({ level: "ok", text });
export const warning = (text: string, fix: string): Finding => ({ level: "warning", text, fix });
export const fault = (text: string, fix: string): Finding => ({ level: "fault", text, fix });

/** The problems, or if there are none, the good news. */
export const orOk = (problems: Finding[], text: string): Finding[] =>
  problems.length > 0 ? problems : [ok(text)];

const LABELS = { ok: "ok", warning: "warning", fault: "FAULT" };
const MARGIN = 9;

export function formatFinding(finding: Finding): string {
  const lines = [...finding.text.split("\n"), ...(finding.level === "ok" ? [] : [`Fix: ${finding.fix}`])];
  // Some of it comes from others' repositories, and must not steer the terminal.
  const safe = lines.map((line) => line.replace(/\p{Cc}/gu, "?"));
  return LABELS[finding.level].padEnd(MARGIN) + safe.join(`\n${" ".repeat(MARGIN)}`);
}
