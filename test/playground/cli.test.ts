import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterEach, beforeEach, expect, test } from "@jest/globals";
import { eventually } from "../serving.js";

const CLI = resolve(process.env.FCPBOT_DIST ?? "dist", "cli/main.js");

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "fcpbot-playground-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

function run(args, env = {}) {
  const child = spawn(process.execPath, [CLI, "playground", ...args], {
    cwd: folder,
    env: { TMPDIR: folder, ...env },
  });
  const result = { child, output: "", ended: once(child, "close").then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (result.output += text));
  return result;
}

async function occupy(port) {
  const server = createServer().listen(port, "127.0.0.1");
  // If something else has the port, that does as well.
  await once(server, "listening").catch(() => {});
  return server.unref();
}

test("it tells a sample FCP, serves on a free loopback port, and leaves nothing behind", async () => {
  const squatter = await occupy(3000);
  const playground = run([], { HOST: "0.0.0.0" });
  try {
    await eventually(() => expect(playground.output).toContain("Ctrl+C"));
    expect(playground.output).toMatch(
      /simulation.*@bot fcp merge.*\[ \] @bob.*bob ticks.*\+final-comment-period.*\+finished-final.*`fcpbot setup`/s,
    );
    const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)/.exec(playground.output);
    expect(port).not.toBe("3000");
    expect(await (await fetch(url)).text()).toContain("This is a simulation.");
    expect(readdirSync(folder)).toHaveLength(1);
  } finally {
    playground.child.kill("SIGINT");
    squatter.close();
  }
  expect(await playground.ended).toBe(0);
  expect(readdirSync(folder)).toEqual([]);
});

test("a port that was asked for and cannot be had, or a faulty config, is an error", async () => {
  const squatter = await occupy(0);
  const { port } = squatter.address();
  writeFileSync(join(folder, "mine.yml"), "fcp:\n  lenght: 3d\n");
  for (const [playground, message] of [
    [run([], { PORT: String(port) }), `Cannot listen on port ${port} (EADDRINUSE)`],
    [run(["--port", "http"]), "--port must be a port number"],
    [run(["--config", "mine.yml"]), 'mine.yml:2: Unknown key "lenght"'],
  ]) {
    expect(await playground.ended).toBe(1);
    expect(playground.output).toContain(message);
  }
  squatter.close();
});
