// Runs a test file with Jest's own framework, but on Node's modules instead of in a new VM context. A context
// loads and warms up Probot and the product again for every file, which took most of the suite's time. So the
// files of one worker share src/ and node_modules, and `jest.mock` does not work.
import { createRequire, register } from "node:module";
import { pathToFileURL } from "node:url";
import { ModernFakeTimers } from "@jest/fake-timers";
import circus from "jest-circus/runner";

register("./hooks.js", import.meta.url);

const require = createRequire(import.meta.url);
let filesRun = 0;

/** The framework expects its state and its listeners to go with the context. */
function loadAnew(framework) {
  delete require.cache[framework];
  delete globalThis[Symbol.for("EVENT_HANDLERS")];
  return require(framework);
}

function restoreEnvironment(before) {
  for (const name of Object.keys(process.env)) if (!(name in before)) delete process.env[name];
  Object.assign(process.env, before);
}

export default async function runFile(globalConfig, config, environment, runtime, path, send) {
  const env = { ...process.env };
  const { exitCode } = process;
  const timers = new ModernFakeTimers({ config, global: globalThis });
  const cleanups = [];
  environment.fakeTimersModern = timers;
  // Jest's 100 frames are paid for by every error that is made, and each 304 from GitHub is one.
  Error.stackTraceLimit = 15;

  const onNode = Object.assign(Object.create(runtime), {
    requireInternalModule: loadAnew,
    unstable_shouldLoadAsEsm: () => true,
    unstable_importModule: (file) => import(`${pathToFileURL(file)}?${++filesRun}`),
    setGlobalsForRuntime(globals) {
      runtime.setGlobalsForRuntime(globals);
      const { jest } = runtime.requireModuleOrMock(path, "@jest/globals");
      Object.assign(globalThis, globals, { jest, afterTestFile: (cleanup) => cleanups.push(cleanup) });
    },
  });
  try {
    return await circus.default(globalConfig, config, environment, onNode, path, send);
  } finally {
    for (const cleanup of cleanups) cleanup();
    runtime.restoreAllMocks();
    timers.useRealTimers();
    restoreEnvironment(env);
    process.exitCode = exitCode;
  }
}
