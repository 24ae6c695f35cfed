import { PassThrough } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { createUploads } from "../../src/runtime/uploads.js";

const MB = Buffer.alloc(1024 * 1024);

function upload(read, megabytes) {
  const stream = new PassThrough();
  const body = read(stream).then((chunks) => (typeof chunks === "string" ? chunks : chunks.length), String);
  for (let sent = 0; sent < megabytes; sent++) stream.write(MB);
  return { stream, body };
}

test("the largest body makes room for a small one", async () => {
  const read = createUploads();
  const uploads = [20, 24, 5].map((megabytes) => upload(read, megabytes));
  await nextTurn();
  uploads.push(upload(read, 1));
  await nextTurn();
  for (const { stream } of uploads) stream.end();
  expect(await Promise.all(uploads.map(({ body }) => body))).toEqual([20, "no room", 5, 1]);
});

test("a body gives its room back however it ends", async () => {
  const read = createUploads();
  for (let round = 0; round < 3; round++) {
    const [whole, cut] = [upload(read, 24), upload(read, 24)];
    await nextTurn();
    whole.stream.end();
    cut.stream.destroy();
    expect([await whole.body, await cut.body]).toEqual([24, "Error: cut off"]);
    expect(await upload(read, 26).body).toBe("too large");
  }
});
