import { markNotified, reportImpact } from "../../breaking/impact.js";
import { nominate } from "../../breaking/nomination.js";
import { declareBreaking, dismissBreaking } from "../../breaking/procedure.js";
import { requestReview } from "../../releases/review.js";
import { breakingArguments, impactArguments } from "../arguments.js";
import type { CommandRow } from "../row.js";
import { row } from "../row.js";
import { proposing } from "./deciding.js";

export const BREAKING: CommandRow[] = [
  row({
    type: "breaking",
    usage: "breaking [NAME] [as warning|error] [for MILESTONE]",
    who: "member",
    effect: "Declare a breaking change and open its tracking issue",
    spellings: ["breaking"],
    parse: breakingArguments,
    run: (turn, act, { declaration }) => declareBreaking(turn, act, declaration),
  }),
  row({
    type: "not-breaking",
    usage: "not breaking",
    who: "member",
    effect: "Dismiss a breaking change",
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
    spellings: ["notified"],
    parse: () => ({ type: "notified" }),
    run: markNotified,
    mayBeEarly: ["not-breaking"],
  }),
  proposing("exempt", ["exempt"], "Propose to skip the warning or deprecation"),
  row({
    type: "nominate",
    usage: "nominate",
    who: "member",
    effect: "Put a ripe warning up for decision this cycle",
    spellings: ["nominate"],
    parse: () => ({ type: "nominate" }),
    run: nominate,
  }),
  proposing("convert", ["convert"], "Propose to make the warning an error"),
  proposing("revert", ["revert"], "Propose to remove the warning"),
  proposing("defer", ["defer"], "Propose to keep the warning for another cycle"),
  row({
    type: "cycle-review",
    usage: "cycle review",
    who: "member",
    effect: "Open or redraw this cycle's review",
    spellings: ["cycle review"],
    parse: () => ({ type: "cycle-review" }),
    run: requestReview,
  }),
];
