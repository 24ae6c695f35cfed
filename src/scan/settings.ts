import { labelsForFiles } from "../text/paths.js";
import type { Finding } from "./finding.js";

export interface ScanSettings {
  /** Whether removed API is looked for. */
  findsRemoved: boolean;
  /** Whether anyone acts on stabilizations and deprecations, so that they are worth checking against whole files. */
  findsMarks: boolean;
  /** Entry files, for packages whose own cannot be traced. */
  entries: string[];
  /** Patterns of paths to skip. */
  ignore: string[];
}

export interface Scan {
  findings: Finding[];
  /** Why removed API could not be looked for, in all or part of the change. */
  apiNotCompared?: "too-many-files" | "too-large" | "unreadable";
}

/** The patterns mean what they do in an auto label's `files`. */
export const isIgnored = ({ ignore }: ScanSettings, path: string): boolean =>
  ignore.length > 0 && labelsForFiles({ ignored: { files: ignore } }, [path]).length > 0;
