import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { basename, dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseDocument } from "yaml";
import { z } from "zod";
import { decodeText } from "../../text/decode.js";
import { git } from "./git.js";
import { workflowFile } from "./workflow-file.js";

export interface WorkflowOptions {
  uses?: string;
  asApp?: boolean;
  print?: boolean;
}

const FOLDER = ".github/workflows";
const FILE = `${FOLDER}/fcpbot.yml`;

const USES = /^[\w.-]+\/[\w.-]+(?:\/[\w.-]+)*@[\w./+-]+$/;
const REMOTE = /^(?:\w+:\/\/)?(?:[^@/]+@)?([\w.-]+)(?::\d+(?=\/))?[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/;

function remotesOf(checkout: string): { name: string; host: string; repo: string }[] {
  const names = git(checkout, ["remote"]).sort((a, b) => Number(b === "origin") - Number(a === "origin"));
  return names.flatMap((name) => {
    const [, host, repo] = REMOTE.exec(git(checkout, ["config", `remote.${name}.url`])[0] ?? "") ?? [];
    return host && repo ? { name, host: host.toLowerCase(), repo } : [];
  });
}

/** The commit of fcpbot that is running, at the place that it was cloned from. */
function ownAddress(project: string): string {
  const home = realpathSync(fileURLToPath(new URL("../../..", import.meta.url)));
  const [top] = git(home, ["rev-parse", "--show-toplevel"]);
  // Installed as a package, it may lie within some other project's checkout.
  const isCheckout = top !== undefined && realpathSync(top) === home;
  const hosts = ["github.com", ...remotesOf(project).map(({ host }) => host)];
  const remotes = isCheckout ? remotesOf(home).filter(({ host }) => hosts.includes(host)) : [];
  const [commit] = git(home, ["rev-parse", "--verify", "--quiet", "HEAD"]);
  const pushedTo = remotes.find(
    ({ name }) => git(home, ["for-each-ref", "--contains=HEAD", `refs/remotes/${name}/`]).length > 0,
  );
  const remote = pushedTo ?? remotes[0];
  if (!remote || !commit)
    throw new Error(
      "This copy of fcpbot has no remote on GitHub, so the workflow could not find it. Say where it is with --uses OWNER/NAME@COMMIT.",
    );
  if (!pushedTo) console.error(`The workflow uses commit ${commit}. Push it to ${remote.repo} first.`);
  return `${remote.repo}@${commit}`;
}

const triggered = z.object({
  name: z.coerce.string().optional(),
  on: z.union([
    z.string().transform((event) => [event]),
    z.array(z.string()),
    z.record(z.string(), z.unknown()).transform(Object.keys),
  ]),
});

/** One that cannot be read does not run on GitHub either. */
function readWorkflow(path: string): z.infer<typeof triggered> | undefined {
  try {
    return triggered.parse(parseDocument(decodeText(readFileSync(path))).toJS());
  } catch {
    return undefined;
  }
}

function workflowsOnPulls(root: string): string[] {
  const files = existsSync(join(root, FOLDER)) ? readdirSync(join(root, FOLDER)).sort() : [];
  const names = files
    .filter((file) => /\.ya?ml$/.test(file))
    .flatMap((file) => {
      const workflow = readWorkflow(join(root, FOLDER, file));
      // A workflow without a name goes by its path.
      return workflow?.on.includes("pull_request") ? (workflow.name ?? `${FOLDER}/${file}`) : [];
    });
  // GitHub refuses a workflow that listens to its own name.
  return [...new Set(names)].filter((name) => name !== "fcpbot");
}

/** Spread over the hour, and away from its start, when GitHub's schedules run latest. */
const minuteFor = (root: string): number =>
  7 + (Buffer.from(basename(resolve(root))).reduce((sum, byte) => sum + byte, 0) % 47);

/** Writes the workflow that runs the bot in the checkout at `root`. */
export async function initWorkflow(root: string, { uses, asApp, print }: WorkflowOptions): Promise<void> {
  if (uses !== undefined && !USES.test(uses))
    throw new Error("--uses must be a repository and a commit, tag or branch: OWNER/NAME@COMMIT.");
  const choices = { uses: uses ?? ownAddress(root), relays: workflowsOnPulls(root), minute: minuteFor(root) };
  const text = workflowFile({ ...choices, asApp });
  if (print) return void process.stdout.write(text);

  const path = relative(".", join(root, FILE));
  const existing = [path, path.replace(/yml$/, "yaml")].find((other) => existsSync(other));
  if (existing) throw new Error(`${existing} already exists, and was left alone. Use --print to compare.`);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, text, { flag: "wx" });
  console.log(`Wrote ${path}. Commit it to the default branch, then comment "@bot fcp merge" on an issue.`);
  if (asApp)
    console.log(
      "First create the environment fcpbot, limited to that branch, with the variable FCPBOT_APP_ID and the secret FCPBOT_PRIVATE_KEY.",
    );
}
