import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Change } from "../../scan/api/index.js";
import type { Blob, Repository } from "../../scan/api/snapshot.js";
import { parseDiff } from "../../scan/diff-file.js";
import type { FileChange } from "../../scan/finding.js";
import { decodeText } from "../../text/decode.js";

const MOST_OUTPUT_MB = 100;
const SYMBOLIC_LINK = "120000";
const SCANNED = [
  "*.rs",
  "*.js",
  "*.jsx",
  "*.[cm]js",
  "*.ts",
  "*.tsx",
  "*.[cm]ts",
  "*package.json",
  "*Cargo.toml",
];
/** The diff that GitHub would show, whatever the user's git config says. No program of the checkout's is run. */
const PLAIN_DIFF = ["diff-tree", "-r", "--find-renames", "--no-ext-diff", "--no-textconv"];

/** Reads commits with git. The working tree plays no part. */
export class Checkout implements Repository {
  readonly top: string;
  /** Starting git costs more than reading a whole package. */
  readonly batch = { files: 1_000, bytes: 8_000_000 };

  constructor(folder: string) {
    this.top = folder;
    this.top = join(folder, this.run(["rev-parse", "--show-cdup"]).toString().trim());
  }

  private run(args: string[], input?: string): Buffer {
    const options = { cwd: this.top, input, maxBuffer: MOST_OUTPUT_MB * 2 ** 20 };
    const { stdout, stderr, status, error } = spawnSync("git", args, options);
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code === "ENOENT") throw new Error("git is not installed");
    if (code === "ENOBUFS")
      throw new Error(`the change is larger than ${MOST_OUTPUT_MB} MB; scan fewer commits`);
    if (status !== 0)
      throw new Error(
        stderr
          .toString()
          .trim()
          .replace(/^fatal: /, "") || `git ${args[0]} failed`,
      );
    return stdout;
  }

  private answer(args: string[], failure: string): string {
    try {
      return this.run(args).toString().trim();
    } catch (cause) {
      throw new Error(failure, { cause });
    }
  }

  commit(name: string): string {
    const args = ["rev-parse", "--verify", "--quiet", "--end-of-options", `${name}^{commit}`];
    return this.answer(args, `there is no commit "${name}" here; in a shallow clone, fetch it first`);
  }

  /** What a pull request from HEAD into BASE would change: all since their histories parted. */
  change(range: string): Change {
    const [, from, to] = /^(.*?)\.{2,3}(.*)$/.exec(range) ?? [];
    if (from === undefined) throw new Error(`"${range}" is not a range; write it as BASE..HEAD`);
    const [target, head] = [this.commit(from || "HEAD"), this.commit(to || "HEAD")];
    const base = this.answer(
      ["merge-base", target, head],
      `${range} has no common history; in a shallow clone, run "git fetch --unshallow"`,
    );
    const diff = (...flags: string[]) => this.run([...PLAIN_DIFF, ...flags, base, head, "--", ...SCANNED]);
    const patches = new Map(
      parseDiff(decodeText(diff("--patch")))
        .flat()
        .map(({ path, patch }) => [path, patch]),
    );
    const listed = diff("--name-status", "-z")
      .toString()
      .matchAll(/(?:R\d*\0([^\0]+)|[A-Z]\d*)\0([^\0]+)\0/g);
    const files = Array.from(
      listed,
      ([, previousPath, path = ""]): FileChange => ({ path, previousPath, patch: patches.get(path) }),
    );
    return { files, findBase: async () => base, head };
  }

  async list(revision: string): Promise<Map<string, Blob>> {
    const rows = this.run(["ls-tree", "-r", "-l", "-z", "--full-tree", revision]).toString();
    const files = new Map<string, Blob>();
    for (const [, mode, id = "", size, path = ""] of rows.matchAll(/(\d+) blob (\w+) +(\w+)\t([^\0]+)\0/g))
      if (mode !== SYMBOLIC_LINK) files.set(path, { id, size: Number(size) || 0 });
    return files;
  }

  async read(needed: Blob[], spare: Blob[] = []): Promise<(string | undefined)[]> {
    const blobs = [...needed, ...spare];
    const output = this.run(["cat-file", "--batch"], blobs.map(({ id }) => `${id}\n`).join(""));
    let at = 0;
    return blobs.map(() => {
      const start = output.indexOf("\n", at) + 1;
      const size = / blob (\d+)\n/.exec(output.toString("latin1", at, start))?.[1];
      at = size === undefined ? start : start + Number(size) + 1;
      return size === undefined ? undefined : decodeText(output.subarray(start, at - 1));
    });
  }
}
