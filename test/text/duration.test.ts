import { expect, test } from "@jest/globals";
import { DAY, formatDuration, formatTime, HOUR, parseDuration, WEEK } from "../../src/text/duration.js";

test.each([
  ["30s", 30_000],
  ["36h", 36 * HOUR],
  ["10 Days", 10 * DAY],
  ["1 week", WEEK],
  ["10", undefined],
  ["1 month", 30 * DAY],
  ["3 fortnights", undefined],
  ["9999999999w", undefined],
])("reads %s", (text, expected) => expect(parseDuration(text)).toBe(expected));

test("writes the largest exact unit", () => {
  expect([10 * DAY, WEEK, 36 * HOUR].map(formatDuration)).toEqual(["10 days", "1 week", "36 hours"]);
  expect(formatTime(Date.UTC(2027, 0, 14, 9))).toBe("2027-01-14 09:00 UTC");
});
