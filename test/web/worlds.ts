import { afterEach } from "@jest/globals";
import type { World, WorldOptions } from "../../src/sandbox/world.js";
import { newDatabase } from "../postgres/database.js";
import { startWorld } from "./project.js";

/** With `TEST_POSTGRES_URL` set, these tests run on PostgreSQL. */
export const startOnAnyStore = async (options?: WorldOptions) =>
  startWorld({ databaseUrl: process.env.TEST_POSTGRES_URL ? await newDatabase() : undefined, ...options });

const running: World[] = [];

afterEach(async () => void (await Promise.all(running.splice(0).map((world) => world.stop()))));

/** A world that ends with the test. */
export async function worldForTest(options?: WorldOptions) {
  const world = await startOnAnyStore(options);
  running.push(world);
  return world;
}
