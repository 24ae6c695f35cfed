import { once } from "node:events";
import {
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { describe, expect, test } from "@jest/globals";
import { readEnvFile, updateEnvFile } from "../../src/cli/setup/env-file.js";
import { appSettingsUrl, readManifest } from "../../src/github/registration.js";
import { readSettings } from "../../src/runtime/settings.js";
import { registerApp } from "../../src/sandbox/github/app.js";
import { afterTest, emptyFolder, fcpbot } from "./running.js";

const { privateKey } = registerApp();

/** An Enterprise Server that knows one code. */
async function mockGitHub() {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.url}`);
    const known = request.url === "/api/v3/app-manifests/good/conversions";
    const app = {
      id: 77,
      slug: "acme-bot",
      pem: privateKey,
      webhook_secret: "s3cret",
      html_url: `http://${host}/apps/acme-bot`,
    };
    response.writeHead(known ? 201 : 404, { "content-type": "application/json" });
    response.end(JSON.stringify(known ? app : { message: "Not Found" }));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  afterTest(() => server.close());
  const host = `127.0.0.1:${server.address().port}`;
  return { host, requests };
}

async function startSetup(args, env = {}, cwd = emptyFolder()) {
  const github = await mockGitHub();
  const setup = fcpbot(["setup", "--port", "0", ...args], {
    cwd,
    env: { GHE_HOST: github.host, GHE_PROTOCOL: "http", ...env },
  });
  const [url] = await setup.prints(/http:\/\/localhost:\d+/);
  const page = await (await fetch(url)).text();
  const attribute = (name) =>
    new RegExp(` ${name}="([^"]*)"`).exec(page)[1].replaceAll("&quot;", '"').replaceAll("&#39;", "'");
  const manifest = JSON.parse(attribute("value"));
  const action = new URL(attribute("action"));
  const comeBack = (code, state = action.searchParams.get("state")) =>
    fetch(`${manifest.redirect_url}?code=${code}&state=${state}`, { redirect: "manual" });
  return { ...setup, ...github, action, manifest, comeBack, envFile: join(cwd, ".env") };
}

test("registers the package's App wherever it runs, and saves what serve needs", async () => {
  const cwd = emptyFolder();
  writeFileSync(join(cwd, "app.yml"), "name: another\npublic: true\n");
  writeFileSync(join(cwd, ".env"), "# Mine\nPORT=8080\nAPP_ID=\n", { mode: 0o644 });
  const { host, action, manifest, comeBack, ended, envFile, requests } = await startSetup(
    ["--url", "https://bot.example.org/", "--org", "acme"],
    {},
    cwd,
  );
  expect(action.origin + action.pathname).toBe(`http://${host}/organizations/acme/settings/apps/new`);
  expect(manifest).toMatchObject({
    ...readManifest(),
    public: false,
    url: "https://bot.example.org",
    hook_attributes: { url: "https://bot.example.org/api/github/webhooks" },
  });

  const response = await comeBack("good");
  expect(response.headers.get("location")).toBe(`http://${host}/apps/acme-bot/installations/new`);
  const { code, stdout } = await ended;
  expect(code).toBe(0);
  expect(stdout).toMatch(/installations\/new.*fcpbot serve.*localhost:8080.*fcpbot doctor.*@acme-bot help/s);
  expect(stdout).not.toContain("s3cret");
  expect(requests).toEqual(["POST /api/v3/app-manifests/good/conversions"]);

  const saved = readFileSync(envFile, "utf8");
  expect(saved).toMatch(/^# Mine\nPORT=8080\n/);
  expect(statSync(envFile).mode & 0o777).toBe(0o600);
  expect(readSettings(parseEnv(saved))).toMatchObject({
    appId: 77,
    privateKey,
    webhookSecret: "s3cret",
    apiUrl: `http://${host}/api/v3`,
    publicUrl: "https://bot.example.org",
    port: 8080,
  });
});

test.each([
  [[], { PUBLIC_URL: "https://a.example/bot/", WEBHOOK_PATH: "/hook" }, "https://a.example/bot/hook"],
  [["--url", "https://a.example/api/github/webhooks"], {}, "https://a.example/api/github/webhooks"],
  [
    [],
    { PUBLIC_URL: "https://a.example", WEBHOOK_PROXY_URL: "https://proxy.example/c" },
    "https://proxy.example/c",
  ],
  [
    ["--url", "https://a.example"],
    { WEBHOOK_PROXY_URL: "https://proxy.example/c" },
    "https://a.example/api/github/webhooks",
  ],
  [["--proxy", "https://proxy.example/c"], {}, "https://proxy.example/c"],
])("%j with %j sends webhooks to %s", async (args, env, url) => {
  const { manifest, action } = await startSetup(args, env);
  expect([manifest.hook_attributes.url, action.pathname]).toEqual([url, "/settings/apps/new"]);
});

test("saves nothing for a link from another run or a spent code, and keeps waiting", async () => {
  const { comeBack, envFile, requests, ended } = await startSetup(["--url", "https://a.example"]);
  expect((await comeBack("good", "stale")).status).toBe(400);
  expect(requests).toEqual([]);
  expect(await (await comeBack("spent")).text()).toMatch(/GitHub gave no credentials .*404/);
  expect(existsSync(envFile)).toBe(false);
  await comeBack("good");
  expect((await ended).code).toBe(0);
});

test.each([
  [[], {}, /needs an address.*--url.*--proxy/],
  [["--url", "bot.example.org"], {}, /Write an address such as/],
  [["--url", "http://localhost:3000"], {}, /github.com cannot reach localhost/],
  [["--url", "https://smee.io/abc"], {}, /Give it with --proxy/],
  [["--url", "https://a.example"], { APP_ID: "1" }, /APP_ID is already set.*--force/],
])("%j with %j is refused", async (args, env, message) => {
  const cwd = emptyFolder();
  const { code, stderr } = await fcpbot(["setup", ...args], { cwd, env }).ended;
  expect([code, stderr, readdirSync(cwd)]).toEqual([1, expect.stringMatching(message), []]);
});

test.each([
  ["https://api.github.com", "https://github.com/settings/apps/new"],
  ["https://api.acme.ghe.com", "https://acme.ghe.com/settings/apps/new"],
  ["https://api.acme.example/api/v3", "https://api.acme.example/settings/apps/new"],
])("the site of %s is %s", (apiUrl, url) => expect(appSettingsUrl(apiUrl, undefined, "new")).toBe(url));

describe(".env", () => {
  const OLD = 'A=1 # café\nexport KEY="line one\nB=two"\nNOTE="first\nKEY=inside"\nSAME=1';
  const NEW =
    'A=1 # café\n# export KEY="line one\n# B=two"\nNOTE="first\nKEY=inside"\nSAME=1\n\nKEY=\'a #b\'\n';
  const crlf = (text) => text.replaceAll("\n", "\r\n");

  test.each([
    ["UTF-8", Buffer.from(OLD), NEW],
    ["CRLF and a byte-order mark", Buffer.from(`\ufeff${crlf(OLD)}`), crlf(NEW)],
    ["UTF-16", Buffer.from(`\ufeff${OLD}`, "utf16le"), NEW],
  ])("in %s keeps every line, and a replaced value as a comment", (_, before, after) => {
    const path = join(emptyFolder(), ".env");
    writeFileSync(path, before);
    updateEnvFile(path, { KEY: "a #b", SAME: "1" });
    expect(readFileSync(path, "utf8")).toBe(after);
    expect(parseEnv(after).KEY).toBe("a #b");
  });

  test.each(["\ufeffA=1\r\nB=2", "A=1\rB=2\r", "A=1\n  \nB=2", "# C=3\n  A=1\n  # x\nB=2"])(
    "%j is read",
    (text) => {
      const path = join(emptyFolder(), ".env");
      writeFileSync(path, text);
      expect(readEnvFile(path)).toEqual({ A: "1", B: "2" });
    },
  );

  test("stays a link if it is one", () => {
    const folder = emptyFolder();
    writeFileSync(join(folder, "secrets"), "");
    symlinkSync("secrets", join(folder, ".env"));
    updateEnvFile(join(folder, ".env"), { A: "1" });
    expect(lstatSync(join(folder, ".env")).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(folder, "secrets"), "utf8")).toBe("A=1\n");
  });
});
