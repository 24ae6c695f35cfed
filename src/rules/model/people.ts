import type { Quorum } from "../../config/schema.js";
import { sameName } from "../../text/names.js";

export interface Person {
  id: number;
  login: string;
  bot?: true;
}

/** Someone on a roster. A login that GitHub does not know has no id. */
export interface Member {
  id?: number;
  login: string;
}

export type Access = "admin" | "write" | "triage" | "read";

export interface Team {
  name: string;
  label?: string;
  /** `org/slug`, when GitHub keeps the roster. */
  github?: string;
  /** GitHub will not say who is on that team, so `members` is incomplete. */
  unreadable?: true;
  members: Member[];
  leads: Member[];
  advisors: Member[];
  away: Member[];
  quorum?: Quorum;
}

/** Ids decide wherever they are known, because a login can pass to someone else. */
export const samePerson = (a: Member, b: Member): boolean =>
  a.id !== undefined && b.id !== undefined ? a.id === b.id : sameName(a.login, b.login);

export const isAmong = (people: readonly Member[], person: Member): boolean =>
  people.some((other) => samePerson(other, person));

export function uniquePeople<T extends Member>(people: readonly T[]): T[] {
  const seen = new Set<number | string>();
  return people.filter(({ id, login }) => {
    const key = id ?? login.toLowerCase();
    return !seen.has(key) && seen.add(key);
  });
}

export const loginsOf = (people: readonly Member[]): string[] => people.map(({ login }) => login);
