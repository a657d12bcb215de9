import { isUtf8 } from "node:buffer";

export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "latin1";

export interface DecodedText {
  text: string;
  encoding: TextEncoding;
  bom: boolean;
}

// Windows-1252 puts these where Latin-1 has control codes, and files called Latin-1 are nearly always the former.
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Decodes a file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, else Latin-1. */
export function decodeText(bytes: Buffer): DecodedText {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return utf16(bytes.subarray(2), "utf-16le", true);
  if (first === 0xfe && second === 0xff) return utf16(bytes.subarray(2), "utf-16be", true);
  if (bytes.length >= 4 && bytes.length % 2 === 0) {
    if (first !== 0 && second === 0 && bytes[3] === 0) return utf16(bytes, "utf-16le", false);
    if (first === 0 && second !== 0 && third === 0) return utf16(bytes, "utf-16be", false);
  }
  const bom = first === 0xef && second === 0xbb && third === 0xbf;
  const body = bom ? bytes.subarray(3) : bytes;
  if (isUtf8(body)) return { text: body.toString("utf8"), encoding: "utf-8", bom };
  const text = body.toString("latin1").replace(/[\u0080-\u009f]/g, (c) => WINDOWS_1252.charAt(c.charCodeAt(0) - 0x80));
  return { text, encoding: "latin1", bom };
}

/** Text for reading, not for writing back: a stray byte in a UTF-8 file costs one character, not all its accents. */
export function readableText(bytes: Buffer): string {
  const { text, encoding } = decodeText(bytes);
  if (encoding !== "latin1") return text;
  const asUtf8 = bytes.toString("utf8").replace(/^\uFEFF/, "");
  const broken = asUtf8.split("\uFFFD").length - 1;
  const nonAscii = asUtf8.length - asUtf8.replace(/\P{ASCII}/gu, "").length;
  return nonAscii > 2 * broken ? asUtf8 : text;
}

function utf16(bytes: Buffer, encoding: "utf-16le" | "utf-16be", bom: boolean): DecodedText {
  const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return { text: (encoding === "utf-16be" ? Buffer.from(whole).swap16() : whole).toString("utf16le"), encoding, bom };
}
