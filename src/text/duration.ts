export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;

const UNITS = [
  { name: "week", short: ["w", "wk", "wks"], length: WEEK },
  { name: "day", short: ["d"], length: DAY },
  { name: "hour", short: ["h", "hr", "hrs"], length: HOUR },
  { name: "minute", short: ["m", "min", "mins"], length: MINUTE },
  { name: "second", short: ["s", "sec", "secs"], length: SECOND },
];

/** Read, but never written: their true length varies. */
const LOOSE_UNITS = [
  { name: "month", short: ["mo", "mos"], length: 30 * DAY },
  { name: "year", short: ["y", "yr", "yrs"], length: 365 * DAY },
];

/** Beyond this a deadline is surely a typing mistake. */
const LONGEST = 5200 * WEEK;

/** Reads `36h` or `10 days` as milliseconds. */
export function parseDuration(text: string): number | undefined {
  const [, amount, word = ""] = /^(\d{1,10}(?:\.\d{1,3})?)\s*([a-z]+)$/.exec(text.trim().toLowerCase()) ?? [];
  const unit = [...UNITS, ...LOOSE_UNITS].find(({ name, short }) =>
    [name, `${name}s`, ...short].includes(word),
  );
  const duration = unit && Math.round(Number(amount) * unit.length);
  return duration !== undefined && duration <= LONGEST ? duration : undefined;
}

/** Writes a duration exactly, in the largest unit that divides it: `10 days`, `6 weeks`. */
export function formatDuration(duration: number): string {
  const unit = UNITS.find(({ length }) => duration >= length && duration % length === 0);
  const amount = duration / (unit?.length ?? SECOND);
  return `${amount} ${unit?.name ?? "second"}${amount === 1 ? "" : "s"}`;
}

/** Deadlines counted from GitHub's clock are cut to the minute, which is how they are written. */
export const toMinute = (time: number): number => Math.floor(time / MINUTE) * MINUTE;

/** `2027-01-14` */
export const formatDate = (time: number): string => new Date(time).toISOString().slice(0, 10);

/** `2027-01-14 09:00 UTC` */
export const formatTime = (time: number): string =>
  `${formatDate(time)} ${new Date(time).toISOString().slice(11, 16)} UTC`;
