import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@jest/globals";
import { satisfies } from "semver";
import { emptyFolder, launch, ROOT } from "./running.js";

const ENVIRONMENT_SOURCES = ["src/cli/environment.ts", "src/cli/setup/env-file.ts", "src/text/decode.ts"];

const MAIN = `
  console.log(process.argv.slice(2).join(" "));
  if (process.env.STAY) {
    const alive = setInterval(() => {}, 1000);
    const stop = (signal) => setTimeout(() => { console.log("stopped by " + signal); clearInterval(alive); }, 200);
    process.once("SIGTERM", stop).once("SIGINT", stop);
    console.log("ready");
  }`;

/** The real scripts around a tiny program, which tells what it was asked to do. */
function checkout() {
  const cwd = emptyFolder();
  const write = (path, text) => {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  };
  for (const path of ["scripts", "package.json", ...ENVIRONMENT_SOURCES])
    cpSync(join(ROOT, path), join(cwd, path), { recursive: true });
  const compilerOptions = {
    module: "nodenext",
    rootDir: "src",
    outDir: "dist",
    lib: ["es5"],
    declaration: true,
  };
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write("src/cli/main.ts", MAIN);
  const lock = (packages) => write("package-lock.json", JSON.stringify({ packages }));
  lock({});
  // An npm that only repeats its arguments, so that nothing is really installed.
  write("npm-cli.js", 'console.log("npm " + process.argv.slice(2).join(" "))');
  mkdirSync(join(cwd, "node_modules"));
  for (const name of ["typescript", "sucrase"])
    symlinkSync(join(ROOT, "node_modules", name), join(cwd, "node_modules", name));
  const script = (name, env = {}, ...args) =>
    launch(process.execPath, [`scripts/${name}.js`, ...args], {
      cwd,
      env: { npm_execpath: join(cwd, "npm-cli.js"), ...env },
    }).ended;
  return { cwd, write, lock, script };
}

test("start serves with any credential or in production, and otherwise opens the playground", async () => {
  const { script, write } = checkout();
  const started = async (env, ...args) => (await script("start", env, ...args)).stdout;
  expect(await started({ APP_ID: "" }, "--port", "1")).toBe("playground --port 1\n");
  expect(await started({ WEBHOOK_SECRET: "s" })).toBe("serve\n");
  expect(await started({ NODE_ENV: "production" })).toBe("serve\n");
  write(".env", readFileSync(join(ROOT, ".env.example")));
  expect(await started()).toBe("playground\n");
  write(".env", "APP_ID=1\n");
  expect(await started()).toBe("serve\n");
});

test("a build happens only when a source or the output has changed, and starts clean", async () => {
  const { cwd, script, write } = checkout();
  const built = { code: 0, stdout: "", stderr: "Building…\n" };
  write("src/gone.ts", "export {};");
  expect(await script("ready")).toEqual(built);
  expect(statSync(join(cwd, "dist/cli/main.js")).mode & 0o111).toBe(0o111);
  expect(await script("ready")).toEqual({ ...built, stderr: "" });
  rmSync(join(cwd, "src/gone.ts"));
  expect(await script("ready")).toEqual(built);
  expect(existsSync(join(cwd, "dist/gone.js"))).toBe(false);
  rmSync(join(cwd, "dist/cli/main.js"));
  expect(await script("ready")).toEqual(built);
});

test("starting needs no development tools and no install script, and removes no tool", async () => {
  const { cwd, script, lock } = checkout();
  lock({
    "node_modules/jest": { version: "1.0.0", dev: true },
    "node_modules/fsevents": { optional: true },
  });
  expect((await script("start")).stderr).toBe("Building…\n");
  expect((await script("ready", {}, "--omit=dev")).stderr).toBe("");
  expect((await script("ready")).stderr).toMatch(/^npm install .*--include=dev.*--ignore-scripts/m);

  lock({ "node_modules/probot": { version: "1.0.0" } });
  expect((await script("start")).stderr).toMatch(/^npm install .*--include=dev/m);
  rmSync(join(cwd, "node_modules/typescript"));
  expect((await script("start")).stderr).toMatch(/^npm install .*--omit=dev.*--ignore-scripts/m);
});

test("prepare adds type declarations for a package, but not after an install in the checkout", async () => {
  const { cwd, script } = checkout();
  const built = () => ["js", "d.ts"].filter((kind) => existsSync(join(cwd, `dist/cli/main.${kind}`)));
  await script("prepare", { npm_command: "ci", INIT_CWD: cwd });
  expect(built()).toEqual(["js"]);
  await script("prepare", { npm_command: "pack", INIT_CWD: cwd });
  expect(built()).toEqual(["js", "d.ts"]);
});

test("no package that fcpbot runs on has an install script, and every package accepts Node.js 20, 22 and 24", () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  const having = (trait) => Object.keys(packages).filter((folder) => trait(packages[folder]));
  expect(having(({ dev, hasInstallScript }) => hasInstallScript && !dev)).toEqual([]);
  for (const version of ["20.20.0", "22.22.0", "24.12.0"])
    expect(having(({ engines }) => !satisfies(version, engines?.node ?? "*"))).toEqual([]);
});

test.each([
  ["SIGTERM", "npm alone", 1],
  ["SIGINT", "npm alone", 1],
  ["SIGINT", "the process group, as by Ctrl-C,", -1],
])("%s sent to %s lets the server stop cleanly", async (signal, _, sign) => {
  const { cwd } = checkout();
  const env = { STAY: "1", npm_config_update_notifier: "false" };
  const npm = launch("npm", ["start"], { cwd, env, detached: true });
  await npm.prints(/^ready/m);
  process.kill(sign * npm.child.pid, signal);
  expect((await npm.ended).stdout).toContain(`stopped by ${signal}`);
});
