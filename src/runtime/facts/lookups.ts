export type Loaders<Lookups> = {
  [Name in keyof Lookups]: Lookups[Name] extends (...args: infer Args) => infer Fact
    ? (...args: Args) => Promise<Fact>
    : never;
};

class MissingFact {
  constructor(readonly fetch: () => Promise<void>) {}
}

/**
 * Runs a pure function that reads facts as if they were at hand. When it asks for one that is not, it is stopped,
 * the fact is fetched, and it starts over. So rules stay synchronous, and only what they use costs a request.
 */
export async function withLookups<Lookups, Result>(
  loaders: Loaders<Lookups>,
  run: (lookup: Lookups) => Result,
): Promise<Result> {
  const known = new Map<string, unknown>();
  const reader =
    (name: string, load: (...args: unknown[]) => Promise<unknown>) =>
    (...args: unknown[]) => {
      const key = JSON.stringify([name, args]);
      if (known.has(key)) return known.get(key);
      throw new MissingFact(async () => void known.set(key, await load(...args)));
    };
  const entries = Object.entries(loaders as Record<string, (...args: unknown[]) => Promise<unknown>>);
  const lookup = Object.fromEntries(entries.map(([name, load]) => [name, reader(name, load)])) as Lookups;
  for (;;) {
    try {
      return run(lookup);
    } catch (thrown) {
      if (!(thrown instanceof MissingFact)) throw thrown;
      await thrown.fetch();
    }
  }
}
