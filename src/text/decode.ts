import { isUtf8 } from "node:buffer";

type Utf16 = "utf-16le" | "utf-16be";

/** Bytes 0x80 to 0x9F. Some Node.js versions decode this code page as Latin-1, which differs just here. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const NON_ASCII = /[\x80-\xff]+/g;

/** Takes bytes as Latin-1 characters. Each run is judged alone, so one pasted byte spoils nothing else. */
function decodeRun(run: string): string {
  const bytes = Buffer.from(run, "latin1");
  if (isUtf8(bytes)) return bytes.toString();
  return run.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}

/** Without a byte-order mark, UTF-16 shows in the zero byte that pads each ASCII character. */
function detectUtf16(bytes: Uint8Array): Utf16 | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number) =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) * 10 <= sample.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Reads a text file however an editor saved it: UTF-8 or UTF-16, with or without a mark, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .replace(NON_ASCII, decodeRun);
}

/** Runs that are neither UTF-8 nor, being so long, likely Windows-1252, as `decodeText` will have misread them. */
export function garbledRuns(bytes: Uint8Array): string[] {
  if (detectUtf16(bytes) || isUtf8(bytes)) return [];
  const runs = Buffer.from(bytes).toString("latin1").match(NON_ASCII) ?? [];
  return runs
    .filter((run) => run.replaceAll("\xa0", "").length > 3 && !isUtf8(Buffer.from(run, "latin1")))
    .map(decodeRun);
}
