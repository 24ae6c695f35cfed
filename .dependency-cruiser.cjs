/** Top first. A folder may import only those in later rows, and not its neighbours. */
const LAYERS = [
  ["cli"],
  ["sandbox"],
  ["runtime"],
  ["web", "github"],
  ["store"],
  ["messages"],
  ["rules"],
  ["config", "scan"],
  ["text"],
];

const folders = (names) => `^src/(${names.join("|")})/`;
const packages = (...names) => `(^|/)node_modules/(@types/)?(${names.join("|")})/`;
const rule = (name, from, to) => ({ name, severity: "error", from, to });

const importsPointDown = LAYERS.slice(1).map((layer, index) =>
  rule(
    "imports-point-down",
    { path: folders(layer) },
    { path: folders(LAYERS.slice(0, index + 2).flat()), pathNot: "^src/$1/" },
  ),
);

const rulesFolders = [
  { ...rule("no-cycles-between-folders", { path: "^src/" }, { circular: true }), scope: "folder" },
  rule(
    "model-imports-no-rule",
    { path: "^src/rules/model/" },
    { path: "^src/rules/", pathNot: "^src/rules/model/" },
  ),
  rule(
    "policy-and-basics-import-no-feature",
    { path: "^src/rules/(policy/|[^/]+$)" },
    { path: "^src/rules/[^/]+/", pathNot: "^src/rules/(model|policy)/" },
  ),
];

module.exports = {
  forbidden: [
    rule("no-cycles", {}, { circular: true }),
    rule("no-unresolved-imports", {}, { couldNotResolve: true }),
    rule(
      "no-dev-dependencies",
      {},
      { dependencyTypes: ["npm-dev", "npm-no-pkg"], pathNot: "node_modules/@types/" },
    ),
    rule("every-folder-has-a-layer", { path: "^src/" }, { path: "^src/", pathNot: folders(LAYERS.flat()) }),
    ...importsPointDown,
    ...rulesFolders,
    rule("github-does-not-know-the-store", { path: folders(["github"]) }, { path: folders(["store"]) }),
    rule(
      "only-cli-knows-the-sandbox",
      { pathNot: folders(["cli", "sandbox"]) },
      { path: folders(["sandbox", "cli"]) },
    ),
    rule(
      "pure-code-does-no-io",
      { path: folders(["rules", "messages"]) },
      { dependencyTypes: ["core"], pathNot: "^(node:)?crypto$" },
    ),
    rule(
      "pure-code-uses-pure-packages",
      { path: folders(["rules", "messages"]) },
      {
        path: "node_modules/",
        pathNot: packages(
          "diff",
          "fastest-levenshtein",
          "lru-cache",
          "markdown-it",
          "mustache",
          "picomatch",
          "semver",
          "yaml",
          "zod",
        ),
      },
    ),
    rule("only-github-knows-octokit", { pathNot: folders(["github"]) }, { path: packages("@octokit") }),
    rule(
      "only-store-knows-sql",
      { pathNot: folders(["store"]) },
      { path: packages("kysely", "pg", "pg-boss", "libsql") },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    // Imports of types count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      mainFields: ["main", "types"],
      conditionNames: ["import", "node", "default", "types"],
    },
  },
};
