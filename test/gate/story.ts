import { stage } from "./stage.js";

export const stabilize = (...names) =>
  Object.fromEntries(
    names.map((name) => [
      `src/${name}.rs`,
      `-#[unstable(feature = "frob", issue = "none")]\n+#[stable(feature = "frob", since = "2.1.0")]\n pub fn ${name}() {}`,
    ]),
  );

export const lint = (name) => ({
  [`compiler/${name}.rs`]: `+declare_lint! {\n+    pub ${name},\n+    Warn,\n+    "text",\n+    @future_incompatible = FutureIncompatibleInfo {};\n+}`,
});

/** A world in which alice alone is the team, and the bot reacts to each thing that a person does. */
export async function story(config, options = {}) {
  const { world } = await stage({ teams: { lang: { members: ["alice"] } }, ...config }, options);
  const as = (login) =>
    new Proxy(world.as(login), {
      get:
        (person, deed) =>
        async (...args) => {
          const result = person[deed](...args);
          await world.settle();
          return result;
        },
    });
  return {
    world,
    ...Object.fromEntries(["alice", "bob", "dave", "zoe"].map((login) => [login, as(login)])),
    admin: as("acme-admin"),
    passes: (pull) => world.check(pull).conclusion === "success",
    summary: (pull) => world.check(pull).output.summary,
    said: (thread) => world.botComments(thread).map(({ body }) => body),
    issues: () => world.repo.threads.filter(({ pull }) => !pull),
  };
}
