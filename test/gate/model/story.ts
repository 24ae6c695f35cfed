import { DAYS, Model, newThread, TEAM_OF } from "./model.js";

const PEOPLE = Object.keys(TEAM_OF);
const ITEMS = ["a", "b", "c"];
const HOUR = 3_600_000;

/** A small seeded generator, so that a story is known by its number. */
function dice(seed) {
  let state = seed * 2654435761;
  const roll = (sides) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * sides);
  };
  return { roll, pick: (items) => items[roll(items.length)] };
}

const filesOf = (items, salt) => ({
  "README.md": `+${salt}`,
  ...Object.fromEntries(
    items.map((name) => [
      `src/${name}.rs`,
      `-#[unstable(feature = "frob", issue = "1")]\n+#[stable(feature = "frob", since = "1.2.0")]\n pub fn ${name}() {}`,
    ]),
  ),
});

function configOf({ members, away, leads, featureTeams, takesReviews }, hasProfiles) {
  const team = (name) => {
    const own = (logins) => [...logins].filter((login) => TEAM_OF[login] === name && members.has(login));
    return { members: own(members), away: own(away), leads: own(leads) };
  };
  const later = { reviews: takesReviews, profiles: { fast: { length: `${DAYS.fast}d`, quorum: 1 } } };
  return {
    teams: { lang: team("lang"), docs: team("docs") },
    fcp: { quorum: "majority", remind: false, ...(hasProfiles && later) },
    features: { teams: featureTeams, remind: false },
    check: {},
  };
}

/**
 * Plays one story on the local GitHub and on the model. Gives the first point at which they differ, if there is one.
 * Without `hasProfiles` it keeps to what every release can do.
 */
export async function playStory(World, seed, { hasProfiles = true, length = 30 } = {}) {
  const { roll, pick } = dice(seed);
  const model = new Model(pick([["alice", "dave"], ["dave"], []]), hasProfiles && roll(2) === 0);
  model.featureTeams = pick([[], ["lang"]]);
  const world = await World.start({ config: configOf(model, hasProfiles) });
  const told = [];
  const zoe = world.as("zoe");
  const labels = ["T-lang", "T-docs"];
  const threads = [
    zoe.opensIssue({ title: "Tracking issue for frob", labels: ["C-tracking-issue", ...labels] }),
  ];
  const reviews = new Map();

  const someItems = () => ITEMS.filter(() => roll(5) < 2);
  const someTeams = () => pick([["lang"], ["lang"], ["docs"], ["lang", "docs"]]);
  const realOf = (thread) => threads[model.threads.indexOf(thread)];
  const note = (thread, text) =>
    told.push(`day ${model.day.toFixed(2)} #${realOf(thread)?.number ?? "-"}: ${text}`);
  const say = (thread, by, text) => {
    note(thread, `${by}: ${text}`);
    world.as(by).says(realOf(thread), `@bot ${text}`);
  };
  const openPull = (items, twinOf?) => {
    const pull = zoe.opensPr({ title: "Frob", labels, files: filesOf(items, threads.length) });
    if (twinOf)
      Object.assign(pull.pull, { head: realOf(twinOf).pull.head, commits: realOf(twinOf).pull.commits });
    threads.push(pull);
    model.threads.push(newThread(twinOf?.pull ?? { items, head: Symbol() }));
    note(model.threads.at(-1), `opened with [${items}]${twinOf ? " at the same head" : ""}`);
  };
  const wait = async (days) => {
    note(undefined, `wait ${days} days`);
    model.wait(days);
    await world.wait(days * 24 * HOUR);
  };
  const push = (thread) => {
    const items = someItems();
    note(thread, `push [${items}]`);
    zoe.pushes(realOf(thread), filesOf(items, told.length));
    model.push(thread, items);
  };
  const askForFcp = (thread) => {
    if (world.labels(realOf(thread)).includes("needs-fcp")) return;
    note(thread, "dave sets needs-fcp");
    world.as("dave").labels(realOf(thread), "needs-fcp");
    thread.askedAfter = thread.decisions.length;
  };
  const approveAll = (thread) => {
    for (const login of thread.live?.voters ?? []) {
      if (thread.live.votes.get(login) === "yes") continue;
      say(thread, login, "reviewed");
      model.vote(thread, login, "yes");
    }
  };
  const propose = (thread, by) => {
    const [disposition, teams, fast] = [
      pick(["merge", "merge", "close"]),
      someTeams(),
      hasProfiles && roll(4) === 0,
    ];
    say(thread, by, `fcp ${disposition} ${teams.join(", ")}${fast ? " as fast" : ""}`);
    model.propose(thread, by, disposition, teams, fast);
  };

  /** Each is what it needs, how often it comes up, and what happens. */
  const actions = (thread, by) => {
    const { live, pull, open, concerns, decisions } = thread;
    const isMember = model.members.has(by);
    const mayObject = live ? live.roster.includes(by) : isMember && decisions.length === 0;
    return [
      [open && !live, 6, () => propose(thread, by)],
      [open && live, 7, () => approveAll(thread)],
      [true, live?.endsOn ? 8 : 1, () => wait(pick([3, 11, 11]))],
      [open && live, 1, () => [say(thread, by, "hold"), model.vote(thread, by, "hold")]],
      [
        open && mayObject && !concerns.has(by),
        2,
        () => [say(thread, by, `concern ${by}`), concerns.set(by, by)],
      ],
      [
        open && concerns.size > 0,
        4,
        () => {
          const name = pick([...concerns.keys()]);
          say(thread, by, `resolve ${name}`);
          model.resolve(thread, by, name);
        },
      ],
      [
        open && live?.roster.includes(by),
        1,
        () => [say(thread, by, "fcp cancel"), Object.assign(thread, { live: undefined })],
      ],
      [
        open && !live,
        2,
        () => {
          const [lead, teams] = [pick(["alice", "dave"]), someTeams()];
          say(thread, lead, `fcp record merge https://example.org/minutes ${teams.join(", ")}`);
          model.record(thread, lead, teams);
        },
      ],
      [open && pull, 4, () => push(thread)],
      [open && pull, 1, () => askForFcp(thread)],
      [
        open && pull && model.takesReviews,
        3,
        () => {
          const state = pick(["approved", "approved", "changes_requested"]);
          note(thread, `${by}'s review: ${state}`);
          reviews.set(`${realOf(thread).number} ${by}`, world.as(by).reviews(realOf(thread), "", state));
          thread.reviews.set(by, state === "approved" ? "yes" : "hold");
          model.countReview(thread, by);
        },
      ],
      [
        open && ["yes", "hold"].includes(thread.reviews.get(by)),
        4,
        () => {
          note(thread, `${by}'s review is dismissed`);
          world.admin.dismissesReview(reviews.get(`${realOf(thread).number} ${by}`));
          thread.reviews.set(by, "dismissed");
          model.countReview(thread, by);
        },
      ],
      [
        pull,
        open ? 1 : 8,
        () => {
          note(thread, open ? "closed" : "reopened");
          zoe[open ? "closes" : "reopens"](realOf(thread));
          thread.open = !open;
        },
      ],
      [pull && threads.length < 3, 1, () => openPull(pull.items, thread)],
      [
        true,
        2,
        async () => {
          const [set, login] = [
            pick([model.members, model.members, model.away]),
            pick(["bob", "carol", "erin"]),
          ];
          if (!set.delete(login)) set.add(login);
          if (roll(4) === 0) model.featureTeams = pick([[], ["lang"]]);
          note(
            undefined,
            `config: members [${[...model.members]}], away [${[...model.away]}], features.teams [${model.featureTeams}]`,
          );
          world.configure(configOf(model, hasProfiles));
          if (!open || !live || roll(2) === 0) return;
          await world.settle();
          say(thread, "dave", "refresh");
          const before = live.voters;
          model.refresh(thread);
          for (const voter of live.voters.filter(
            (login) => !before.includes(login) && !live.votes.has(login),
          )) {
            if (voter === live.by) live.votes.set(voter, "yes");
            else model.countReview(thread, voter);
          }
        },
      ],
      [
        open && pull && live?.endsOn,
        3,
        () =>
          world.offline(async () => {
            note(undefined, "the bot is down");
            await wait(11);
            await world.wait(HOUR);
            pick([push, push, askForFcp])(thread);
            note(undefined, "the bot is back");
          }),
      ],
    ].flatMap(([applies, weight, act]) => (applies ? Array(weight).fill(act) : []));
  };

  const isGreen = (thread) => world.check(realOf(thread))?.conclusion === "success";
  const openPulls = () => model.threads.filter(({ pull, open }) => pull && open);
  const failure = (kind, thread, why) => ({
    seed,
    kind,
    why,
    told: told.join("\n"),
    check: world.check(realOf(thread))?.output?.summary,
  });

  /** Those who are members now end whatever is live, lift every concern, and decide together. */
  async function rescue(thread) {
    const members = [...model.members];
    for (const by of members) {
      world
        .as(by)
        .says(
          realOf(thread),
          ["fcp cancel", ...[...thread.concerns.keys()].map((name) => `resolve ${name}`)]
            .map((text) => `@bot ${text}`)
            .join("\n"),
        );
    }
    say(thread, "dave", "fcp merge lang, docs");
    for (const by of members) world.as(by).says(realOf(thread), "@bot reviewed");
    await world.settle();
  }

  try {
    openPull(someItems());
    let thread = model.threads[1];
    let wronglyRed;
    for (let step = 0; step < length; step++) {
      await world.settle();
      model.settle();
      for (const pull of openPulls()) {
        const why = model.whyBlocked(pull);
        if (why && isGreen(pull)) return failure("wrongly green", pull, why);
        if (!why && !isGreen(pull))
          wronglyRed ??= structuredClone(failure("wrongly red", pull, "nothing blocks"));
      }
      // Two periods never end in the same hour, where their order would be anyone's guess.
      await world.wait(HOUR);
      model.wait(1 / 24);
      if (roll(4) === 0) thread = pick([...model.threads, model.threads[1]]);
      await pick(actions(thread, pick(PEOPLE)))();
    }
    await world.settle();
    for (const pull of openPulls()) await rescue(pull);
    await world.wait(`${DAYS.usual}d`);
    const stuck = openPulls().find((pull) => !isGreen(pull));
    return stuck ? failure("dead end", stuck, "no member's command helps") : wronglyRed;
  } finally {
    await world.stop();
  }
}
