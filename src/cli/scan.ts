import { createReadStream } from "node:fs";
import { Command } from "commander";
import type { Finding } from "../scan/finding.js";
import { scanDiff } from "../scan/index.js";
import type { Scan } from "../scan/settings.js";
import { decodeText } from "../text/decode.js";

const LIMIT_MB = 100;
const READ_ERRORS: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "this is a folder, not a diff",
  EACCES: "permission denied",
};

const NOT_COMPARED = {
  "too-many-files": "there are too many files to read",
  "too-large": "the code is too large to read",
  unreadable: "a manifest or a file cannot be read",
};

interface Options {
  git?: string;
  release?: string;
  json?: boolean;
}

export const command = new Command("scan")
  .description(
    "List the features that a diff adds, stabilizes or deprecates, and the API that commits remove",
  )
  .argument("[file]", "a unified diff; - is standard input", "-")
  .option("--git <range>", "scan BASE..HEAD of this checkout, as the bot scans a pull request")
  .option("--release <tag>", "with --git: say whether this release had deprecated each removed item")
  .option("--json", "print the findings as JSON")
  .action(async (file: string, { git, release, json }: Options) => {
    if (git !== undefined && file !== "-") throw new Error("give either a diff file or --git, not both");
    if (git === undefined && release !== undefined) throw new Error("--release needs --git");
    // A bare diff needs neither the config nor the parser.
    const result: Scan =
      git === undefined
        ? { findings: await scan(file) }
        : await (await import("./scan/range.js")).scanRange(".", git, release);
    console.log(json ? JSON.stringify(result, null, 2) : report(result));
  });

function report({ findings, apiNotCompared }: Scan): string {
  const lines = findings.map(describe);
  if (apiNotCompared) lines.push(`The API was not compared: ${NOT_COMPARED[apiNotCompared]}.`);
  return lines.join("\n") || "No findings.";
}

async function scan(file: string): Promise<Finding[]> {
  if (file === "-" && process.stdin.isTTY)
    throw new Error("name a diff file, or pipe one in: git diff | fcpbot scan");
  try {
    return scanDiff(decodeText(await read(file === "-" ? process.stdin : createReadStream(file))));
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new Error(`${file === "-" ? "standard input" : file}: ${READ_ERRORS[code] ?? message}`, { cause });
  }
}

async function read(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > LIMIT_MB * 2 ** 20)
      throw new Error(`larger than ${LIMIT_MB} MB; scan fewer commits at a time`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function warningOf({ deprecated, deprecatedInRelease, unreleased }: Finding): string {
  if (unreleased) return "never released";
  if (deprecatedInRelease) return "deprecated in the release";
  if (!deprecated) return "not deprecated";
  return deprecatedInRelease === false ? "deprecated since the release" : "deprecated";
}

function describe(finding: Finding): string {
  const { kind, feature, issue, since, file, line } = finding;
  const details = [
    issue && `issue #${issue}`,
    since && `since ${since}`,
    kind === "removed" && warningOf(finding),
  ]
    .filter(Boolean)
    .join(", ");
  const text = `${file}:${line}: ${kind} ${feature ?? "(name not in the diff)"}${details && ` (${details})`}`;
  // Names come from someone else's diff and must not steer the terminal.
  return text.replace(/\p{Cc}/gu, "?");
}
