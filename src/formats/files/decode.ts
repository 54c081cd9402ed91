import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { Report } from '../report.js';

const BYTE_ORDER_MARKS = [
  { mark: 'fffe0000', encoding: 'utf-32le' },
  { mark: '0000feff', encoding: 'utf-32be' },
  { mark: 'fffe', encoding: 'utf-16le' },
  { mark: 'feff', encoding: 'utf-16be' },
] as const;

const SNIFFED_BYTES = 4096;
/** UTF-8 lead bytes of Latin letters, punctuation and emoji. Others also occur in Windows-1252. */
const WESTERN_LEAD_BYTES = [0xc2, 0xc3, 0xc4, 0xc5, 0xe2, 0xf0];
const SAVE_AS_UTF8 = 'Save it as "CSV UTF-8" or as XLSX.';

/** A file's text, with plain line feeds and plain spaces. */
export function decodeText(content: Buffer | string, report: Report): string {
  const decoded = typeof content === 'string' ? content : decodeBytes(content, report);
  const text = withPlainSpaces(withoutMarks(decoded).replace(/\r\n?/g, '\n'));
  const nul = text.indexOf('\0');
  if (nul !== -1) {
    const fault = 'There is a NUL character, so this is not a text file, or it is damaged.';
    throw report.refusal(fault, lineAt(text, nul));
  }
  if (text.includes('\ufffd')) {
    const loss = 'Characters were lost (shown as �) when the file was saved in another encoding.';
    report.warn(loss, lineAt(text, text.indexOf('\ufffd')));
  }
  return text;
}

export function withPlainSpaces(text: string): string {
  return text.replace(/[\u00a0\u2007\u202f]/g, ' ');
}

/** Drops a byte-order mark, also one misread as Windows-1252, and the end-of-file mark of DOS. */
function withoutMarks(text: string): string {
  const unmarked = text.replace(/^(?:\ufeff|ï»¿)+/, '');
  return unmarked.endsWith('\x1a') ? unmarked.slice(0, -1) : unmarked;
}

function decodeBytes(bytes: Buffer, report: Report): string {
  const start = bytes.toString('hex', 0, 4);
  const wide =
    BYTE_ORDER_MARKS.find(({ mark }) => start.startsWith(mark))?.encoding ?? unmarkedUtf16(bytes);
  if (wide) return iconv.decode(bytes, wide);
  if (isUtf8(bytes)) return bytes.toString();
  if (bytes.includes(0)) {
    throw report.refusal('This is neither a text file nor an XLSX workbook, or it is damaged.');
  }
  return decodeWindows1252(bytes, report);
}

/** Separators and digits are ASCII in any language, so every other byte is often zero. */
function unmarkedUtf16(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const sniffed = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  sniffed.forEach((byte, at) => {
    if (byte === 0) zeros[at % 2]++;
  });
  const [even, odd] = zeros;
  const enough = Math.max(2, sniffed.length / 10);
  if (odd >= enough && odd > 4 * even) return 'utf-16le';
  if (even >= enough && even > 4 * odd) return 'utf-16be';
  return undefined;
}

function decodeWindows1252(bytes: Buffer, report: Report): string {
  const western = iconv.decode(bytes, 'windows-1252');
  // Text pasted together from two files can have some of its letters in UTF-8.
  const text = bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run: string, at: number) => {
    const raw = bytes.subarray(at, at + run.length);
    return WESTERN_LEAD_BYTES.includes(raw[0]) && isUtf8(raw)
      ? raw.toString()
      : western.slice(at, at + run.length);
  });
  const firstAccent = Math.max(0, text.search(/[\x80-\uffff]/));
  if (
    text.includes('\ufffd') ||
    isAnotherScript(text.slice(firstAccent, firstAccent + SNIFFED_BYTES))
  ) {
    throw report.refusal(`The encoding is not UTF-8, UTF-16 or Windows-1252. ${SAVE_AS_UTF8}`);
  }
  report.warn(
    `The file is not UTF-8, so it was read as Windows-1252. Do accents look wrong? ${SAVE_AS_UTF8}`,
  );
  return text;
}

/** Western text has an accent here and there. Cyrillic or Chinese gives runs, and Japanese ƒ. */
function isAnotherScript(text: string): boolean {
  const accents = text.match(/[\xa1-\xff]/g) ?? [];
  const runs = text.match(/[\xa1-\xff]{4,}/g) ?? [];
  return runs.join('').length > accents.length / 2 || /ƒ.ƒ/.test(text);
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = 0; at < position; at++) if (text[at] === '\n') line++;
  return line;
}
