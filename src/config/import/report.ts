import { Document, isScalar, visit } from "yaml";
import type { z } from "zod";

/** Another bot's settings in this one's terms. */
export interface Imported {
  settings: object;
  /** What was not carried over, each starting with its key in the original. */
  dropped: string[];
  /** What was carried over with a difference, and what is left to do. */
  notes: string[];
}

export type Report = Omit<Imported, "settings">;

/** Whether a config may hold this value. If not, it is listed, so that one bad value does not spoil the rest. */
export function fits(schema: z.ZodType, value: string, key: string, report: Report): boolean {
  const [issue] = schema.safeParse(value).error?.issues ?? [];
  if (issue) report.dropped.push(`${key}: ${issue.message}`);
  return !issue;
}

const isEmpty = (value: unknown): boolean =>
  value === undefined || (typeof value === "object" && value !== null && Object.keys(value).length === 0);

/** Leaves out the keys that have nothing to say. */
export const compact = (settings: object): object =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => !isEmpty(value)));

/** Writes settings as a person would, with short lists on one line. */
export function formatSettings(settings: object): string {
  const document = new Document(settings, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar) && list.items.join(", ").length <= 70;
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
