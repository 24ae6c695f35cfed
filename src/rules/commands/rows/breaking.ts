import { markNotified, reportImpact } from "../../breaking/impact.js";
import { nominate } from "../../breaking/nomination.js";
import { declareBreaking, dismissBreaking } from "../../breaking/procedure.js";
import { requestReview } from "../../releases/review.js";
import { breakingArguments, impactArguments } from "../arguments.js";
import type { CommandRow } from "../row.js";
import { row } from "../row.js";
import type { Situation } from "../situation.js";
import { proposing } from "./deciding.js";

const awaitsDecision = ({ state, live }: Situation): boolean => state.change?.mode === "warning" && !live;

const isNominated = (situation: Situation): boolean =>
  awaitsDecision(situation) && situation.state.change?.nomination !== undefined;

export const BREAKING: CommandRow[] = [
  row({
    type: "breaking",
    usage: "breaking [NAME] [as warning|error] [for MILESTONE]",
    who: "member",
    effect: "Declare a breaking change and open its tracking issue",
    fits: ({ config, isPull }) => config.breaking && isPull,
    spellings: ["breaking"],
    parse: breakingArguments,
    run: (turn, act, { declaration }) => declareBreaking(turn, act, declaration),
  }),
  row({
    type: "not-breaking",
    usage: "not breaking",
    who: "member",
    effect: "Dismiss a breaking change",
    fits: ({ breaks }) => breaks,
    spellings: ["not breaking"],
    parse: () => ({ type: "not-breaking" }),
    run: dismissBreaking,
    mayBeEarly: ["not-breaking", "head-moved"],
  }),
  row({
    type: "impact",
    usage: "impact N [LINK]",
    who: "member",
    effect: "Report how many projects break",
    fits: ({ breaks, warnsFirst }) => breaks && warnsFirst,
    spellings: ["impact"],
    parse: impactArguments,
    run: (turn, act, { affected, link }) => reportImpact(turn, act, affected, link),
    mayBeEarly: ["not-breaking"],
  }),
  row({
    type: "notified",
    usage: "notified",
    who: "member",
    effect: "Record that the affected projects were told",
    fits: ({ breaks, warnsFirst }) => breaks && warnsFirst,
    spellings: ["notified"],
    parse: () => ({ type: "notified" }),
    run: markNotified,
    mayBeEarly: ["not-breaking"],
  }),
  proposing(
    "exempt",
    ["exempt"],
    "Propose to land a change without the usual notice",
    ({ breaks, live, warnsFirst, config }) =>
      breaks && !live && (warnsFirst || config.breaking?.deprecate_first),
  ),
  row({
    type: "nominate",
    usage: "nominate",
    who: "member",
    effect: "Put a ripe warning up for decision this cycle",
    fits: (situation) => awaitsDecision(situation) && !situation.state.change?.nomination,
    spellings: ["nominate"],
    parse: () => ({ type: "nominate" }),
    run: nominate,
  }),
  proposing("convert", ["convert"], "Propose to make the warning an error", isNominated),
  proposing("revert", ["revert"], "Propose to remove the warning", isNominated),
  proposing("defer", ["defer"], "Propose to keep the warning for another cycle", isNominated),
  row({
    type: "cycle-review",
    usage: "cycle review",
    who: "member",
    effect: "Open or redraw this cycle's review",
    fits: ({ state }) => state.review,
    spellings: ["cycle review"],
    parse: () => ({ type: "cycle-review" }),
    run: requestReview,
  }),
];
