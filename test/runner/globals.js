// Stands in for @jest/globals, which works only in Jest's own module system.
export const { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, jest, test } = globalThis;
