import { setImmediate } from "node:timers/promises";

// Parsing shares its thread with the answers to webhooks, so it works in short slices.

const SLICE_MILLISECONDS = 10;
let sliceStart = 0;

export const isSliceOver = (): boolean => performance.now() - sliceStart > SLICE_MILLISECONDS;

/** Lets waiting requests go first, if this slice has had its time. */
export async function giveWay(): Promise<void> {
  if (!isSliceOver()) return;
  await setImmediate();
  sliceStart = performance.now();
}
