import type { Finding, MarkFinding } from "../finding.js";
import { uniqueBy } from "../marks.js";
import type { Catalog } from "./catalog.js";
import { NotCompared } from "./limits.js";
import type { Ecosystem, Package } from "./package.js";
import { isPublicLine, isPublicName } from "./publicity.js";
import { isObscured, type Removal, removalsIn, removedFindings, standingIn } from "./removed.js";
import { stabilizedFindings } from "./stabilized.js";
import type { Versions } from "./surface.js";

/** The packages of one language, before and after a change. */
export class Comparison {
  constructor(
    private readonly ecosystem: Ecosystem,
    private readonly before: Catalog,
    private readonly after: Catalog,
  ) {}

  /** The public packages that these files may be part of, in either version. */
  private async versions(files: string[]): Promise<Versions[]> {
    const publicIn = (catalog: Catalog): Package[] =>
      files.flatMap((file) => this.ecosystem.affected(file, catalog.packages)).filter(catalog.isPublic);
    const all: Versions[] = [];
    for (const { name, manifest } of uniqueBy(
      [this.before, this.after].flatMap(publicIn),
      (found) => found.name,
    )) {
      if (this.after.isBroken(manifest)) throw new NotCompared("unreadable");
      // Projects mark a package as unpublished while they work on a new major version. That removes nothing.
      const namesakes = this.after.packages.filter((found) => found.name === name);
      if (namesakes.length > 0 && !namesakes.some(this.after.isPublic)) continue;
      all.push({ name, before: await this.before.surface(name), after: await this.after.surface(name) });
    }
    return all;
  }

  /** `release` is asked for only if something was removed. */
  async removed(files: string[], release: () => Promise<Catalog | undefined>): Promise<Finding[]> {
    const removals = removalsIn(await this.versions(files));
    const findings = removedFindings(this.ecosystem, removals);
    if (removals.length === 0) return findings;
    const standings = await standingsIn(release, removals);
    return findings.map((finding, index) => ({ ...finding, ...standings[index] }));
  }

  async isObscured(files: string[]): Promise<boolean> {
    return (await this.versions(files)).some(({ before, after }) =>
      isObscured(before.entries, after.entries),
    );
  }

  /** Drops what patches showed on items that are not public, and adds the stabilizations that they could not show. */
  async corrected(marks: MarkFinding[], files: string[]): Promise<MarkFinding[]> {
    const kept: MarkFinding[] = [];
    for (const mark of marks) if (await this.holds(mark)) kept.push(mark);
    const stabilized = (await this.versions(files)).flatMap(({ before, after }) =>
      stabilizedFindings(this.ecosystem, before, after),
    );
    const isKnown = ({ kind, feature }: Finding) =>
      kept.some((mark) => mark.kind === kind && mark.feature === feature);
    const isSamePlace = ({ file, line, feature }: Finding) => `${file} ${line} ${feature}`;
    // A patch that ended before its item began gave no name.
    const isNowNamed = (mark: Finding) =>
      mark.kind === "stabilized" &&
      mark.feature === null &&
      stabilized.some(({ file }) => file === mark.file);
    return [
      ...kept.filter((mark) => !isNowNamed(mark)),
      ...uniqueBy(stabilized, isSamePlace).filter((finding) => !isKnown(finding)),
    ];
  }

  private async holds(mark: MarkFinding): Promise<boolean> {
    if (this.ecosystem.affected(mark.file, this.after.packages).length === 0) return true;
    return (await this.versions([mark.file])).some(({ before, after }) => {
      // Whole files tell better whether a declaration was stabilized. They do not show an option in a nested type.
      if (mark.kind === "stabilized" && this.ecosystem.marksOnlyDeclarations && after.outlines.has(mark.file))
        return false;
      if (!after.isComplete) return true;
      if (mark.kind !== "stabilized") return isPublicLine(after, mark);
      return isPublicName(after, mark) ?? isPublicLine(before, mark);
    });
  }
}

/** A release that cannot be read says nothing, and the removals stand. */
async function standingsIn(release: () => Promise<Catalog | undefined>, removals: Removal[]) {
  const standings: Partial<Finding>[] = [];
  try {
    const catalog = await release();
    if (!catalog) return [];
    for (const { packageName, paths } of removals)
      standings.push(standingIn(await catalog.surface(packageName), paths));
  } catch (error) {
    if (!(error instanceof NotCompared)) throw error;
  }
  return standings;
}
