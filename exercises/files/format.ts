/** What a file is, by its content. Its name and the platform's label are never trusted. */

export type Format = "jpeg" | "picture" | "heic" | "pdf" | "zip" | "video" | "other";

/** Each is matched against the file's first bytes, read as Latin-1. */
const SIGNATURES: readonly [Format, RegExp][] = [
  ["jpeg", /^\xff\xd8\xff/],
  ["picture", /^(\x89PNG\r\n|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*|.{4}ftypavi[fs])/s],
  ["picture", /^.{4}ftypm[is]f1(.{4}){1,6}avif/s],
  ["heic", /^.{4}ftyp(hei[cxms]|hev[cxms]|m[is]f1)/s],
  ["video", /^.{4}ftyp/s],
  ["zip", /^PK.{2}/s],
  ["pdf", /%PDF-\d/],
];

/** A PDF's header, and its end, may lie this far from the ends of the file. */
const MARGIN = 1024;

export function formatOf(data: Uint8Array): Format {
  const start = Buffer.from(data.subarray(0, MARGIN)).toString("latin1");
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0] ?? "other";
}

/** Some scanners pad a PDF after its last line. */
export function isWholePdf(data: Buffer): boolean {
  let end = data.length;
  while (end > 0 && data[end - 1] <= 0x20) end--;
  return data.subarray(Math.max(0, end - MARGIN), end).includes("%%EOF");
}

/** A HEIC file is a row of boxes, each of which starts with its own length. */
export function isWholeHeic(data: Buffer): boolean {
  let [at, hasPicture] = [0, false];
  while (at + 8 <= data.length) {
    const stated = data.readUInt32BE(at);
    const isLong = stated === 1 && at + 16 <= data.length;
    const length = isLong ? Number(data.readBigUInt64BE(at + 8)) : stated || data.length - at;
    const isPicture = data.toString("latin1", at + 4, at + 8) === "mdat";
    // Some phones put data of their own after the picture.
    if (length < 8 || at + length > data.length) return hasPicture && !isPicture;
    hasPicture ||= isPicture;
    at += length;
  }
  return hasPicture;
}
