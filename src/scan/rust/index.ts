import { ifPublic, type MarkFinding } from "../finding.js";
import { type Hunk, mapSides, type Sides } from "../hunks.js";
import type { Language } from "../language.js";
import { compareMarks, findingAt, uniqueBy } from "../marks.js";
import { type Attribute, attributesOf } from "./attributes.js";
import { readSources } from "./code.js";
import { flagFindings } from "./flags.js";
import { GATE_ATTRIBUTES, type Gate, gateOf, tableGates } from "./gates.js";
import { type FutureIncompatibility, futureIncompatibilities } from "./lints.js";
import { stabilityFindings } from "./stability.js";

const WORTH_READING = /stable|deprecated|feature|accepted|incomplete|active,|internal,|@future_incompatible/;
/** `rustc_deprecated` is the standard library's old spelling of `deprecated`. */
const OF_INTEREST = new Set([...GATE_ATTRIBUTES, "deprecated", "rustc_deprecated", "feature"]);

export const rust: Language = {
  extensions: /\.rs$/,
  marks: (hunk, names) =>
    mapSides(readSources(hunk), (source) => [
      ...attributesOf(source, names),
      ...futureIncompatibilities(source).filter(({ name }) => names.has(name)),
    ]),
  findings,
};

function findings(hunks: Hunk[]): MarkFinding[] {
  const gates: Sides<Gate[]> = { before: [], after: [] };
  const deprecations: Sides<Attribute[]> = { before: [], after: [] };
  const lints: Sides<FutureIncompatibility[]> = { before: [], after: [] };
  const enabled: string[] = [];

  for (const hunk of hunks.filter(({ text }) => WORTH_READING.test(text))) {
    const sources = readSources(hunk);
    for (const side of ["before", "after"] as const) {
      for (const gate of tableGates(sources[side])) gates[side].push(gate);
      for (const lint of futureIncompatibilities(sources[side])) lints[side].push(lint);
      for (const attribute of attributesOf(sources[side], OF_INTEREST)) {
        const gate = gateOf(attribute);
        if (gate) gates[side].push(gate);
        else if (attribute.name !== "feature") deprecations[side].push({ ...attribute, name: "deprecated" });
        else if (side === "before") enabled.push(attribute.text);
      }
    }
  }
  return [
    ...stabilityFindings(gates, enabled.join().split(/\W+/)),
    ...flagFindings(hunks).map(ifPublic),
    ...uniqueBy(compareMarks(deprecations).added, ({ item }) => item).map(({ spot, item, since }) =>
      ifPublic(findingAt(spot, "deprecated", { feature: item.name, since }, item)),
    ),
    ...compareMarks(lints).added.map(({ spot, item, issue }) =>
      findingAt(spot, "future-incompat", { feature: item.name, issue }, item),
    ),
  ];
}
