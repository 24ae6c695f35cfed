import { afterEach, beforeEach, expect, jest, test } from "@jest/globals";
import { createThrottle } from "../../src/github/throttle.js";
import { PRIORITY } from "../../src/rules/priority.js";
import { LaneQueue } from "../../src/runtime/lane-queue.js";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** Gives a function that sends requests, and the simulated second in which each went out, by its name. */
function throttled() {
  const throttle = createThrottle();
  const start = performance.now();
  const sent = [];
  const send = (name, kind, work, count = 1) => {
    for (let index = 0; index < count; index++)
      throttle(
        kind,
        () => work.priority,
        async () => sent.push([name, Math.round((performance.now() - start) / 1000)]),
      );
  };
  return { send, sent };
}

const [command, deadline, scan] = ["command", "deadline", "scan"].map((name) => ({
  priority: PRIORITY[name],
}));

test("an answer goes out at once, and a deadline's notice at its first turn, however many writes wait", async () => {
  const { send, sent } = throttled();
  send("check", "write", scan, 3);
  send("notice", "post", deadline);
  send("answer", "post", command);
  await jest.advanceTimersByTimeAsync(10_000);
  expect(sent.map(String)).toEqual(["check,0", "answer,0", "check,2", "notice,3", "check,4"]);
});

test("a waiting write hurries when a command reaches its lane", async () => {
  const { send, sent } = throttled();
  const work = { ...scan };
  send("other", "write", scan, 20);
  send("hurried", "write", work);
  work.priority = PRIORITY.command;
  await jest.advanceTimersByTimeAsync(200);
  expect(sent.map(([name]) => name)).toEqual(["other", "hurried"]);
});

test("even a flood of commands stays under GitHub's 80 writes a minute", async () => {
  const { send, sent } = throttled();
  send("reaction", "write", command, 200);
  await jest.advanceTimersByTimeAsync(60_000);
  expect(sent.length).toBeGreaterThan(60);
  expect(sent.length).toBeLessThan(80);
});

test("background comments leave a fifth of GitHub's 500 an hour", async () => {
  const { send, sent } = throttled();
  send("reminder", "post", scan, 12);
  await jest.advanceTimersByTimeAsync(89_000);
  expect(sent).toHaveLength(10);
});

test("lanes start by priority, installations take turns, and a scan takes no place from a command", () => {
  const queue = new LaneQueue();
  const add = (group, { priority }, ...lanes) => lanes.map((lane) => queue.add({ lane, group, priority }));
  const startAll = () => Array.from({ length: 20 }, () => queue.start()?.lane).filter(Boolean);
  add("big", scan, "b1", "b2", "b3", "b4", "b5", "b6");
  add("small", scan, "s1");
  expect(startAll()).toEqual(["b1", "s1", "b2", "b3", "b4"]);
  add("big", deadline, "timer");
  add("big", command, "b6");
  expect(startAll()).toEqual(["b6", "timer"]);
});
