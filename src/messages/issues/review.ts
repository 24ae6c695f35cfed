import type { Agenda, Review } from "../../rules/model/feature.js";
import { formatDate, formatTime } from "../../text/duration.js";
import { clip, code, command, count, paragraphs, plain, series } from "../markdown.js";
import { releaseName } from "../terms.js";

/** Leaves room for what people write around the list. */
const BUDGET = 56_000;

interface Item {
  number: number;
  text: string;
}

interface Part {
  heading: string;
  hint: string;
  items: Item[];
}

const item = (
  { number, title }: { number: number; title: string },
  ...notes: (string | false | undefined)[]
): Item => {
  const name = title.replace(/^Tracking issue for (?:breaking change: )?/i, "");
  return { number, text: [`#${number} ${plain(clip(name, 80))}`, ...notes].filter(Boolean).join(" · ") };
};

const changeNotes = ({ affected, nominated }: Agenda["ripe"][number]) => [
  affected === undefined ? "impact unknown" : `${affected} affected`,
  nominated && "**nominated**",
];

function partsOf({
  ripe,
  unripe,
  held,
  features,
  deprecations,
  stalled,
  decided,
  major = [],
}: Agenda): Part[] {
  const byMilestone = held.toSorted((a, b) =>
    (a.milestone ?? "").localeCompare(b.milestone ?? "", "en", { sensitivity: "base" }),
  );
  return [
    {
      heading: "Breaking changes that wait for their release",
      hint: "Each is merged, so any release from the default branch carries it.",
      items: major.filter(({ mergedAt }) => mergedAt !== undefined).map((entry) => item(entry)),
    },
    {
      heading: "Breaking changes not merged yet",
      hint: "Merge these first if the same release is to carry them.",
      items: major.filter(({ mergedAt }) => mergedAt === undefined).map((entry) => item(entry)),
    },
    {
      heading: "Breaking changes that are ripe",
      hint: ripe.every(({ nominated }) => nominated)
        ? "Each is nominated, and will be decided this cycle."
        : `Comment ${command("nominate")} on one to have it decided this cycle.`,
      items: ripe.map((entry) => item(entry, ...changeNotes(entry))),
    },
    {
      heading: "Breaking changes not yet ripe",
      hint: "Nothing to do until their warnings have been released.",
      items: unripe.map((entry) =>
        item(
          entry,
          entry.ripens ? `waits for ${releaseName(entry.ripens)}` : "not on the default branch yet",
          ...changeNotes(entry),
        ),
      ),
    },
    {
      heading: "Breaking changes held for a milestone",
      hint: `These never ripen by cycle. Comment ${command("nominate")} on one when its milestone nears.`,
      items: byMilestone.map((entry) =>
        item(entry, `for **${plain(entry.milestone ?? "")}**`, ...changeNotes(entry)),
      ),
    },
    {
      heading: "Features ready to stabilize",
      hint: `These have baked long enough. Comment ${command("fcp merge")} on one to propose it.`,
      items: features.map((entry) => item(entry, entry.total > 0 && `${entry.done} of ${entry.total} done`)),
    },
    {
      heading: "Deprecations that are due",
      hint: "Remove each one, as a breaking change, or decide to keep it.",
      items: deprecations.map((entry) => {
        const names = entry.items.slice(0, 5).map((name) => code(clip(name, 60)));
        const all = entry.items.length > 5 ? [...names, `${entry.items.length - 5} more`] : names;
        return item(entry, `${series(all)}, deprecated in ${releaseName(entry.shipped)}`);
      }),
    },
    {
      heading: "Stalled proposals",
      hint: "Each waits for reviews, or for a concern to be resolved.",
      items: stalled.map((entry) =>
        item(entry, `proposal to ${entry.disposition}`, `waiting since ${formatDate(entry.since)}`),
      ),
    },
    {
      heading: "Decided last cycle",
      hint: "For the announcement and the release notes.",
      items: decided.map((entry) =>
        item(entry, `decided to ${entry.disposition} on ${formatDate(entry.from)}`),
      ),
    },
  ].filter(({ items }) => items.length > 0);
}

const sizeOf = ({ items }: Part): number => items.reduce((sum, { text }) => sum + text.length + 3, 0);

/** As many of the first items as have `size` within the budget. */
function fitting(items: Item[], budget: number, size: (item: Item) => number): Item[] {
  let left = budget;
  return items.filter((item) => {
    left -= size(item);
    return left >= 0;
  });
}

const referenceSize = ({ number }: Item): number => `#${number} `.length;

/** What does not fit as a line is given as a number, and past that only counted. */
function list(part: Part, budget = 0): string {
  const { items } = part;
  const references = items.reduce((sum, item) => sum + referenceSize(item), 0);
  const reserved = sizeOf(part) <= budget ? 0 : Math.min(references, budget / 2);
  const shown = fitting(items, budget - reserved, ({ text }) => text.length + 3);
  const rest = items.slice(shown.length);
  const lines = shown.map(({ text }) => `- ${text}`);
  if (rest.length === 0) return lines.join("\n");
  const named = fitting(rest, reserved, referenceSize).map(({ number }) => `#${number}`);
  const which = `${named.join(" ")}${named.length < rest.length ? " …" : ""}`;
  return [...lines, `- …and ${rest.length} more, left out to stay within GitHub's size limit: ${which}`].join(
    "\n",
  );
}

/** Short parts get all that they need, and the long ones share the rest equally. */
function shareOut(parts: Part[]): Map<Part, number> {
  let left = BUDGET;
  return new Map(
    parts
      .toSorted((a, b) => sizeOf(a) - sizeOf(b))
      .map((part, index) => {
        const share = Math.min(sizeOf(part), Math.floor(left / (parts.length - index)));
        left -= share;
        return [part, share];
      }),
  );
}

function nextVersion({ version, raises, minor }: NonNullable<Agenda["next"]>): string {
  const why = {
    breaking: "because it carries the breaking changes below",
    minor: "because it deprecates something",
    patch: version.startsWith("0.")
      ? "as nothing merged breaks anything"
      : `as nothing merged breaks anything; make it ${minor} if it adds a feature`,
  };
  return `The next release must be **${version}** or higher, ${why[raises]}.`;
}

export const reviewTitle = ({ cycle }: Review): string => `Release-cycle review: ${cycle.version}`;

export function reviewSection({ cycle, agenda }: Review): string {
  const parts = partsOf(agenda);
  const shares = shareOut(parts);
  const total = parts.reduce((sum, { items }) => sum + items.length, 0);
  return paragraphs(
    `This cycle began with ${cycle.version} on ${formatDate(cycle.start)} and is due to end on **${formatTime(cycle.end)}**. ${
      total > 0 ? `It has ${count(total, "item")} to look at.` : "Nothing needs a look at the moment."
    }`,
    agenda.next && nextVersion(agenda.next),
    ...parts.map((part) =>
      paragraphs(`## ${part.heading} (${part.items.length})`, part.hint, list(part, shares.get(part))),
    ),
    "<sub>I keep this list current until the next cycle starts. Decisions are made on the threads themselves.</sub>",
  );
}
