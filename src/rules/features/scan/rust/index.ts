import type { Finding } from "../finding.js";
import { type Hunk, joinSides, mapSides, mentions, type Sides } from "../hunks.js";
import type { Language } from "../language.js";
import { compareMarks, findingAt, uniqueBy } from "../marks.js";
import { type Attribute, attributesOf } from "./attributes.js";
import { readSources } from "./code.js";
import { attributeGates, tableGates } from "./gates.js";
import { futureIncompatibilities } from "./lints.js";
import { stabilityFindings } from "./stability.js";

const WORTH_READING = /stable|deprecated|feature|accepted|incomplete|active,|internal,|@future_incompatible/;
const OF_INTEREST = /^(?:(?:rustc_const_)?(?:un)?stable|(?:rustc_)?deprecated|feature)$/;

export const rust: Language = {
  extensions: /\.rs$/,
  marks: (hunk) =>
    mapSides(readSources(hunk), (source) => [...attributesOf(source), ...futureIncompatibilities(source)]),
  findings,
};

function findings(hunks: Hunk[]): Finding[] {
  const read = hunks.filter((hunk) => mentions(hunk, WORTH_READING)).map(readSources);
  const sources = { before: read.map(({ before }) => before), after: read.map(({ after }) => after) };
  const attributes = mapSides(sources, (side) =>
    side.flatMap((source) => attributesOf(source).filter(({ name }) => OF_INTEREST.test(name))),
  );
  const gates = joinSides([
    mapSides(attributes, attributeGates),
    mapSides(sources, (side) => side.flatMap(tableGates)),
  ]);
  const enabled = attributes.before.flatMap(({ name, text }) => (name === "feature" ? text.split(/\W/) : []));
  const lints = compareMarks(mapSides(sources, (side) => side.flatMap(futureIncompatibilities))).added;
  return [
    ...stabilityFindings(gates, enabled),
    ...deprecations(attributes),
    ...lints.map(({ spot, item, issue }) =>
      findingAt(spot, "future-incompat", { feature: item.name, issue }),
    ),
  ];
}

function deprecations(attributes: Sides<Attribute[]>): Finding[] {
  // `rustc_deprecated` is the standard library's old spelling.
  const marks = mapSides(attributes, (side) =>
    side.filter(({ name }) => name.endsWith("deprecated")).map((mark) => ({ ...mark, name: "deprecated" })),
  );
  return uniqueBy(compareMarks(marks).added, ({ item }) => item).map(({ spot, item, values }) =>
    findingAt(spot, "deprecated", { feature: item.name, since: values.get("since") }),
  );
}
