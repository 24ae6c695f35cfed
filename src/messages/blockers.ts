import type { Blockers, Notice } from "../rules/model/effects.js";
import { uniqueNames } from "../text/names.js";
import {
  bullets,
  command,
  link,
  mentions,
  paragraphs,
  plain,
  quietly,
  sentences,
  series,
} from "./markdown.js";
import type { View } from "./view.js";

const concernNamed = ({ state }: View, name: string) =>
  state.concerns.find((concern) => concern.name === name);

function concernLink(view: View, name: string): string {
  const url = concernNamed(view, name)?.raised.url;
  return url ? link(plain(name), url) : plain(name);
}

const resolving = (names: string[]): string => command(`resolve ${names.length === 1 ? names[0] : "NAME"}`);

/** What blocks a proposal, whose it is, and how they lift it. It follows a colon. */
export function howToUnblock(view: View, { concerns, holds, shortOfQuorum }: Blockers): string {
  const owned = concerns.map((name) => {
    const owner = concernNamed(view, name)?.author.login;
    return `${concernLink(view, name)}${owner ? `, raised by ${quietly(owner)}` : ""}`;
  });
  const causes = [
    concerns.length > 0 && `${concerns.length > 1 ? "concerns are" : "a concern is"} open (${series(owned)})`,
    holds.length > 0 && `${series(holds.map(quietly))} put it on hold`,
    // A hold withdraws an approval, which need not be said twice.
    shortOfQuorum && holds.length === 0 && "it is short of approvals",
  ];
  return sentences(
    `${series(causes.filter((cause) => cause !== false))}.`,
    concerns.length > 0 &&
      `${concerns.length > 1 ? "Whoever raised one" : "Its owner"} can lift it with ${resolving(concerns)}.`,
    holds.length > 0 && `A hold is lifted with ${command("unhold")}, or by approving.`,
  );
}

export function blockerReminder(
  view: View,
  proposal: string,
  { blocks, last }: Extract<Notice, { kind: "blocker-reminder" }>,
): string {
  const logins = uniqueNames(blocks.map(({ login }) => login));
  const concerns = blocks.flatMap(({ concern }) => concern ?? []);
  const named = blocks.map(
    ({ login, concern }) =>
      `${logins.length > 1 ? `${quietly(login)}'s` : "your"} ${concern ? `concern ${concernLink(view, concern)}` : "hold"}`,
  );
  const remedies = [
    ...(concerns.length > 0 ? [resolving(concerns)] : []),
    ...(concerns.length < blocks.length ? [command("unhold")] : []),
  ];
  const opening = `${mentions(logins)}: the ${proposal} is still blocked by`;
  return paragraphs(
    named.length === 1 ? `${opening} ${named[0]}.` : paragraphs(`${opening}:`, bullets(named)),
    sentences(
      `If that is settled, please comment ${series(remedies, "or")}. If not, please say what would settle it.`,
      last && "This is my last reminder.",
    ),
  );
}
