import { createReadStream } from "node:fs";
import { Command } from "commander";
import type { Finding } from "../scan/finding.js";
import { scanDiff } from "../scan/index.js";
import { decodeText } from "../text/decode.js";

const LIMIT_MB = 100;
const READ_ERRORS: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "this is a folder, not a diff",
  EACCES: "permission denied",
};

export const command = new Command("scan")
  .description("List the features that a diff adds, stabilizes or deprecates")
  .argument("[file]", "a unified diff; - is standard input", "-")
  .option("--json", "print the findings as JSON")
  .action(async (file: string, { json }: { json?: boolean }) => {
    const findings = await scan(file);
    console.log(
      json ? JSON.stringify({ findings }, null, 2) : findings.map(describe).join("\n") || "No findings.",
    );
  });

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

function describe({ kind, feature, issue, since, file, line }: Finding): string {
  const details = [issue && `issue #${issue}`, since && `since ${since}`].filter(Boolean).join(", ");
  const text = `${file}:${line}: ${kind} ${feature ?? "(name not in the diff)"}${details && ` (${details})`}`;
  // Names come from someone else's diff and must not steer the terminal.
  return text.replace(/\p{Cc}/gu, "?");
}
