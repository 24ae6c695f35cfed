import type { MarkFinding } from "./finding.js";
import type { Hunk, Sides } from "./hunks.js";
import type { Mark } from "./marks.js";

/** All that the scanner knows of a language. To add one, write this and list it in `index.ts`. */
export interface Language {
  extensions: RegExp;
  /** The attributes or tags of these names that a hunk shows. */
  marks(hunk: Hunk, names: ReadonlySet<string>): Sides<Mark[]>;
  /** Takes the hunks of all files at once, since code moves between files. May name a feature twice. */
  findings(hunks: Hunk[]): MarkFinding[];
}
