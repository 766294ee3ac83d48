import { readFileSync } from "node:fs";
import sharp from "sharp";
import { expect, it } from "vitest";
import { prepareFile } from "../../../exercises/files/prepare.js";
import { cutOff, page, pdf } from "./samples.js";

/** A page of 120 by 80 pixels, dark on the left, with a quarter turn to the right and "secret" in its metadata. */
const HEIC = readFileSync(new URL("page.heic", import.meta.url));

async function kept(data: Uint8Array) {
  const prepared = await prepareFile(data);
  if ("fault" in prepared) throw new Error(prepared.fault);
  return { ...prepared, data: Buffer.from(prepared.data) };
}

/** Its size, and whether its top right corner is dark. */
async function looks(data: Buffer) {
  const { data: grey, info } = await sharp(data).greyscale().raw().toBuffer({ resolveWithObject: true });
  return [info.width, info.height, grey[info.width - 1] < 100];
}

it("turns a photograph upright, shrinks it, and strips its metadata", async () => {
  const taken = page(1, [4000, 3000]).withMetadata({ orientation: 6 });
  const sent = await taken
    .withExifMerge({ IFD0: { Artist: "secret" } })
    .jpeg()
    .toBuffer();
  expect(sent.includes("secret")).toBe(true);
  const { type, data } = await kept(Buffer.concat([sent, Buffer.from("a phone's own secret trailer")]));
  expect([type, data.includes("secret"), data.includes("Exif")]).toEqual(["jpg", false, false]);
  expect(await looks(data)).toEqual([1500, 2000, true]);
});

it("converts a HEIC photograph, upright", async () => {
  const { type, data } = await kept(HEIC);
  expect([type, HEIC.includes("secret"), data.includes("secret")]).toEqual(["jpg", true, false]);
  expect(await looks(data)).toEqual([80, 120, true]);
});

it("keeps a HEIC photograph that it cannot decode, without its metadata", async () => {
  const odd = Buffer.from(HEIC);
  odd.fill(0, HEIC.indexOf("hvcC") + 32, HEIC.indexOf("hvcC") + 100);
  const { type, data } = await kept(odd);
  expect([type, data.length, data.includes("secret")]).toEqual(["heic", HEIC.length, false]);
});

it.each(["png", "webp", "gif", "tiff", "avif"] as const)("reads %s", async (format) => {
  expect(await looks((await kept(await page().toFormat(format).toBuffer())).data)).toEqual([120, 80, false]);
});

it("puts a transparent picture on white, and leaves a long screenshot wide enough to read", async () => {
  const clear = sharp({ create: { width: 1000, height: 6000, channels: 4, background: "transparent" } });
  expect(await looks((await kept(await clear.png().toBuffer())).data)).toEqual([707, 4243, false]);
});

it("keeps a PDF as it is, also with padding at its end", async () => {
  const padded = Buffer.concat([pdf(10).data, Buffer.alloc(4096)]);
  expect(await kept(padded)).toMatchObject({ type: "pdf", data: padded });
});

const half = (data: Buffer) => data.subarray(0, data.length >> 1);

it.each([
  ["an empty file", async () => Buffer.alloc(0), /is empty/],
  ["a cut-off JPEG", async () => (await cutOff()).data, /cut off/],
  [
    "a cut-off progressive JPEG",
    async () => half(await page(1, [1200, 800]).jpeg({ progressive: true }).toBuffer()),
    /cut off/,
  ],
  ["a cut-off PNG", async () => half(await page(1, [1200, 800]).png().toBuffer()), /cut off/],
  ["a cut-off HEIC", async () => HEIC.subarray(0, -20), /cut off/],
  ["a cut-off PDF", async () => half(pdf(5000).data), /cut off/],
  ["a PDF of 11 MB", async () => pdf(11e6).data, /has 11 MB.*may have 10 MB/],
  ["a PNG of 36 megapixels", () => page(1, [6000, 6000]).png({ compressionLevel: 1 }).toBuffer(), /25 megapixels/],
  [
    "SVG",
    async () => Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'),
    /not a photograph/,
  ],
  ["a Word document", async () => Buffer.from("PK\x03\x04word/document.xml"), /Save it as a PDF/],
  ["a video", async () => Buffer.from("\0\0\0\x14ftypqt  \0\0\0\0qt  "), /is a video/],
])("refuses %s, and says why", async (_, make, fault) => {
  expect(await prepareFile(await make())).toEqual({ fault: expect.stringMatching(fault) });
});
