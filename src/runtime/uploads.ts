import type { Readable } from "node:stream";

/** GitHub sends nothing larger. */
export const BODY_LIMIT = 25 * 1024 * 1024;
/** For all bodies together. Until one has ended, nothing shows that GitHub sent it. */
const TOTAL_LIMIT = 2 * BODY_LIMIT;
/** What it costs to keep a chunk, however small. */
const CHUNK_OVERHEAD = 200;

export type Body = Buffer[] | "too large" | "no room";

interface Upload {
  cost: number;
  end(body: Body | Error): void;
}

/** Gives a reader of bodies. When room runs out the largest is dropped, so that a flood cannot crowd a vote out. */
export function createUploads(): (request: Readable) => Promise<Body> {
  const uploads = new Set<Upload>();
  let total = 0;
  const largest = () => [...uploads].reduce((most, upload) => (upload.cost > most.cost ? upload : most));

  return (request) =>
    new Promise((resolve, reject) => {
      let chunks: Buffer[] = [];
      let size = 0;
      const upload: Upload = {
        cost: 0,
        end(body) {
          if (!uploads.delete(upload)) return;
          total -= upload.cost;
          chunks = [];
          request.off("data", keep);
          if (body instanceof Error) reject(body);
          else resolve(body);
        },
      };
      function keep(chunk: Buffer): void {
        chunks.push(chunk);
        size += chunk.length;
        upload.cost += chunk.length + CHUNK_OVERHEAD;
        total += chunk.length + CHUNK_OVERHEAD;
        if (size > BODY_LIMIT) upload.end("too large");
        while (total > TOTAL_LIMIT) largest().end("no room");
      }
      uploads.add(upload);
      request.on("data", keep).on("error", upload.end);
      request.on("end", () => upload.end(chunks)).on("close", () => upload.end(new Error("cut off")));
    });
}
