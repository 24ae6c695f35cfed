import { expect, test } from "@jest/globals";
import { decodeText } from "../../src/text/decode.js";

const TEXT = "# Zoë’s team – 5 €\nhandles: [a]\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 LE", utf16(TEXT)],
  ["UTF-16 LE with a mark", utf16(`\ufeff${TEXT}`)],
  ["UTF-16 BE", utf16(TEXT).swap16()],
  ["UTF-16 BE with a mark", utf16(`\ufeff${TEXT}`).swap16()],
  ["Windows-1252", Buffer.from("# Zo\xeb\x92s team \x96 5 \x80\nhandles: [a]\n", "latin1")],
])("reads %s", (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test("one stray zero byte does not make a file UTF-16", () => {
  expect(decodeText(Buffer.from(`${TEXT}\0`))).toBe(`${TEXT}\0`);
});

test("an empty file is empty text", () => expect(decodeText(new Uint8Array())).toBe(""));

test("a Windows-1252 byte pasted into UTF-8 spoils nothing else", () => {
  expect(decodeText(Buffer.concat([Buffer.from(`\ufeff${TEXT}`), Buffer.of(0x92)]))).toBe(`${TEXT}’`);
});
