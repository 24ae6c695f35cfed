// Stands in for nock, which intercepts the whole process, so that it does so for one test file only.
import { createRequire } from "node:module";

const nock = createRequire(import.meta.url)("nock");
if (!nock.isActive()) nock.activate();

globalThis.afterTestFile(() => {
  nock.cleanAll();
  nock.enableNetConnect();
  nock.restore();
});

export default nock;
