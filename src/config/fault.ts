import { nearestName } from "../text/names.js";

export interface Place {
  /** Set only when the file is in another repository. */
  repo?: string;
  file: string;
  line: number;
}

/** Plain text, which may quote what the user wrote. */
export interface Complaint {
  message: string;
  suggestion?: string;
}

export interface Fault extends Place, Complaint {}

export type Path = readonly PropertyKey[];

/** A fault whose line is yet to be looked up. */
export interface Problem extends Complaint {
  path: Path;
}

/** Shows a user's value in a message: on one line, and short. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (value === null || value === undefined) return "nothing";
  if (typeof value === "object") return "a mapping";
  const text = String(value).replace(/[\p{Cc}\u2028\u2029]/gu, " ");
  return `"${text.length > 70 ? `${text.slice(0, 70)}…` : text}"`;
}

export function didYouMean(typed: string, candidates: readonly string[]): string | undefined {
  const nearest = nearestName(typed, candidates);
  return nearest && `Did you mean ${quote(nearest)}?`;
}

export const formatFault = ({ repo, file, line, message, suggestion }: Fault): string =>
  `${repo ? `${repo}:` : ""}${file}:${line}: ${message}${suggestion ? ` ${suggestion}` : ""}`;
