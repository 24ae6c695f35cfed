// How crates outside the standard library mark an item as unstable.

/** `feature` is null under a flag that covers many features, such as `tokio_unstable`. */
export interface Unstable {
  feature: string | null;
  issue: number | null;
}

const TOKEN = /\b(all|any|not)\s*\(|\)|(\w+)(?:\s*=\s*"([^"]*)")?/g;

/** Whether a `cfg` predicate can hold only if one of the `wanted` options is set. */
export function requires(predicate: string, wanted: (option: string, value?: string) => boolean): boolean {
  const open = [{ operator: "all", results: [] as boolean[] }];
  for (const [, operator, option, value] of predicate.matchAll(TOKEN)) {
    if (operator) open.push({ operator, results: [] });
    else if (option) open.at(-1)?.results.push(wanted(option, value));
    else if (open.length > 1) {
      const { operator, results } = open.pop() as (typeof open)[0];
      const result =
        operator === "all" ? results.includes(true) : operator === "any" && !results.includes(false);
      open.at(-1)?.results.push(result);
    }
  }
  return open[0]?.results.includes(true) ?? false;
}

/** Set when a crate is tested or documented, and never when it is used. */
export const isForDevelopment = (option: string, value = ""): boolean =>
  /^(?:test|doctest|doc|docsrs|fuzzing|loom|kani|bench)$/.test(option) ||
  /^_+(?:private|internal|test|bench)/.test(value);

const isUnstableOption = (option: string, value?: string): boolean =>
  option === "feature" ? value?.startsWith("unstable") === true : /\w_unstable(?:_|$)/.test(option);

const argument = (key: "feature" | "issue", text: string): string | undefined =>
  new RegExp(String.raw`\b${key}\s*=\s*"([^"]*)"`).exec(text)?.[1];

export const UNSTABLE_ATTRIBUTES = ["cfg", "instability::unstable", "stability::unstable"];

/** What an attribute of this name, with these arguments, says of stability. */
export function unstableMark(name: string, text: string): Unstable | undefined {
  if (!UNSTABLE_ATTRIBUTES.includes(name)) return undefined;
  if (name !== "cfg") {
    const issue = /(?:^#?|\/issues\/)(\d{1,15})\/?$/.exec(argument("issue", text) ?? "")?.[1];
    return { feature: argument("feature", text) ?? null, issue: Number(issue) || null };
  }
  const isUnstable =
    text.includes("unstable") &&
    !requires(text, isForDevelopment) &&
    requires(text, (option, value) => isUnstableOption(option, value) || isForDevelopment(option, value));
  if (!isUnstable) return undefined;
  // The instability crate calls the Cargo feature `unstable-toast` just `toast`.
  return { feature: /"unstable[-_]([^"]+)"/.exec(text)?.[1] ?? null, issue: null };
}
