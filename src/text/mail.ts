/**
 * Finds the header that a mail program puts above the message it replies to. The reply parsers on npm take any
 * "On … wrote:" for one, and so lose what a person writes below such a sentence. A real one has a date or an address.
 */

const LONGEST = 400;

/** GitHub hides an address as `***@***.***`. */
const ADDRESS = /[\w*+-]@[\w*-]+\.[\w*]/;
const DATE = new RegExp(
  [
    String.raw`\b\d{1,4}([-/.]) ?\d{1,2}\1 ?\d{2,4}\b(?<=\d{4}.*|/\d\d)`,
    String.raw`\b\d{1,2}(?:st|nd|rd|th)?\b\D{1,20}\b(?:19|20)\d\d\b`,
    String.raw`\b20\d\d(?: ?[年년]|\. \p{L}+\.?) ?\d`,
    String.raw`\b\d{1,2}[-/.]\d{1,2}[-/.]\d\d\b.{1,12}\b\d{1,2}[:.h]\d\d\b`,
    String.raw`\b\d{1,2}:\d\d\b`,
  ].join("|"),
  "u",
);

const WROTE = new RegExp(
  [
    "wrote|writes|écrit|schrieb|schreef|geschreven|escribi[óo]|escreveu|escriure|scritto|scris|skrev|skreiv|kirjoitti|kirjutas",
    "napisa[łl]|pisze|napsal|napísal|írta|yazdı|menulis|đã viết|έγραψε|пишет|писал|написа|пише",
    "写道|寫道|書きました|のメール|のメッセージ|작성|כתב|كتب|เขียนว่า|लिखा",
  ].join("|"),
  "iu",
);

const FROM =
  /^(?:from|von|de|da|van|fra|från|od|от|від|από|lähettäjä|kimden|feladó|de la|dari|từ|发件人|寄件者|差出人|送信元|보낸 ?사람|מאת|من|จาก)$/iu;

/** `Key: value`, with the key perhaps in bold, or in a table's first cell. */
const FIELD = /^[\s*|]*(\p{L}[\p{L}\p{M} -]{0,20}?)[\s*]*[:：|]/u;

const ENDS_ATTRIBUTION = /(?:[:：]|\p{L} ?-{3,})\s*$/u;

/** `On DATE, NAME wrote:`. Some languages have no verb, and then it takes both a date and an address. */
function isAttribution(text: string): boolean {
  const [hasDate, hasAddress] = [DATE.test(text), ADDRESS.test(text)];
  return WROTE.test(text) ? hasDate || hasAddress : hasDate && hasAddress;
}

/** Mail programs wrap a long one, so the two lines above may belong to it, unless they are a sentence or a command. */
function endsAttribution(lines: string[], index: number): boolean {
  let text = lines[index] ?? "";
  if (text.length > LONGEST || !ENDS_ATTRIBUTION.test(text)) return false;
  for (const above of [lines[index - 1], lines[index - 2]]) {
    if (isAttribution(text) || !above || above.length > LONGEST || /^\s*[@/]|[.!?]\s*$/.test(above)) break;
    text = `${above} ${text}`;
  }
  return isAttribution(text);
}

/** Outlook's `From:`, `Sent:`, `To:`. In a language that is not listed, it takes four fields, a date and an address. */
function startsFields(lines: string[], index: number): boolean {
  const first = lines[index]?.slice(0, LONGEST) ?? "";
  const key = FIELD.exec(first)?.[1];
  if (!key) return false;
  const below = lines
    .slice(index + 1, index + 5)
    .map((line) => line.slice(0, LONGEST))
    .filter((line) => FIELD.test(line));
  const isDated = () => below.some((line) => DATE.test(line));
  if (!FROM.test(key)) return ADDRESS.test(first) && below.length >= 3 && isDated();
  return ADDRESS.test(first) ? below.length > 0 || DATE.test(first) : !DATE.test(first) && isDated();
}

/** Whether what follows this line was written by someone else. */
export const isMailHeader = (lines: string[], index: number): boolean =>
  endsAttribution(lines, index) || startsFields(lines, index);
