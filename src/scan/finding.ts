export type FindingKind =
  "unstable" | "stabilized" | "insta-stable" | "deprecated" | "future-incompat" | "removed";

export interface Finding {
  kind: FindingKind;
  /** The feature's name, or the item's where the mark names no feature; the lint's for `future-incompat`. */
  feature: string | null;
  /** The tracking issue. For `stabilized`, the one that the unstable side named. */
  issue: number | null;
  since: string | null;
  file: string;
  line: number;
  /**
   * Every item that the finding stands for, since one is kept for a whole feature. Sorted. An item is known by its
   * name, so that it stays the same when it moves; namesakes are numbered, as in `new` and `new (2)`.
   */
  items?: string[];
  /** For `removed`: it was deprecated before the change. */
  deprecated?: boolean;
  /** For `removed`, when a release was compared too: that release did not have it at all. */
  unreleased?: true;
  /** For `removed`, when a release was compared too and had it: it was deprecated there. */
  deprecatedInRelease?: boolean;
}

/** A finding for one mark, before those of one feature are joined. */
export interface MarkFinding extends Finding {
  /** It counts only on a public item. `#[stable]`, `#[unstable]`, feature rows and lints count anywhere. */
  ifPublic?: true;
}

export const ifPublic = (finding: Finding): MarkFinding => ({ ...finding, ifPublic: true });

/** One file of a pull request, as GitHub lists it: `patch` is hunks only, without file headers. */
export interface FilePatch {
  path: string;
  previousPath?: string;
  patch: string;
}

/** `patch` is absent where none could be made. */
export type FileChange = Omit<FilePatch, "patch"> & { patch?: string };
