/** Makes a file that was handed in fit to keep: a photograph upright, small and without metadata, or a whole PDF. */
import { createHash } from "node:crypto";
import type { Sharp } from "sharp";
import { InputError } from "../../prover/base/errors.js";
import { type Format, formatOf, isWholeHeic, isWholePdf } from "./format.js";
import { decodeHeic } from "./heic.js";
import { LARGEST_KEPT_FILE, type Prepared, showSize } from "./limits.js";

/** 2,000 by 1,500, at which handwriting on a page is clear. A limit on area keeps a long screenshot legible too. */
const KEPT_PIXELS = 3_000_000;
const LONGEST_SIDE = 16_000;
const QUALITY = 75;
/** A plain JPEG is shrunk as it is read. The others are held whole in memory first. */
const MOST_PIXELS = { streamed: 210_000_000, held: 25_000_000 };

const CUT_OFF = "is cut off or damaged, perhaps by a broken upload. Check that it opens, and send it again.";
const ADVICE: Partial<Record<Format, string>> = {
  zip: "is a Word document or an archive. Save it as a PDF, or send the photographs themselves.",
  video: "is a video. Send a photograph of each page.",
};

/** A `fault` goes on from the file's name, as in "is cut off". */
export async function prepareFile(bytes: Uint8Array): Promise<Prepared | { fault: string }> {
  try {
    return await prepared(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
}

async function prepared(data: Buffer): Promise<Prepared> {
  if (data.length === 0) throw new InputError("is empty. Check that it opens, and send it again.");
  const kept = await keptForm(data);
  if (kept.data.length > LARGEST_KEPT_FILE) {
    throw new InputError(
      `has ${showSize(kept.data.length)}, and such a file may have ${showSize(LARGEST_KEPT_FILE)}. Save it at a lower quality, or send its pages as JPEG photographs.`,
    );
  }
  return { ...kept, digest: createHash("sha256").update(data).digest("base64url").slice(0, 24) };
}

type Kept = Omit<Prepared, "digest">;

async function keptForm(data: Buffer): Promise<Kept> {
  const format = formatOf(data);
  if (format === "jpeg" || format === "picture") return photograph(data, format).catch(asDamage);
  if (format === "heic" && isWholeHeic(data)) return fromHeic(data).catch(asDamage);
  if (format === "pdf" && isWholePdf(data)) return { type: "pdf", data };
  if (format === "heic" || format === "pdf") throw new InputError(CUT_OFF);
  throw new InputError(
    ADVICE[format] ??
      "is not a photograph or a PDF. Send it as JPEG, PNG, HEIC or PDF, or paste its text as your answer.",
  );
}

function asDamage(error: unknown): never {
  throw error instanceof InputError ? error : new InputError(CUT_OFF);
}

async function loadSharp(): Promise<typeof import("sharp")["default"]> {
  const { default: sharp } = await import("sharp");
  // No photograph is read twice, and the pool of workers already fills the cores.
  sharp.cache(false);
  sharp.concurrency(1);
  return sharp;
}

async function photograph(data: Buffer, format: Format): Promise<Kept> {
  const sharp = await loadSharp();
  // At the default level, sharp refuses the harmless oddities of some phones' files.
  // Converting by a phone's colour profile would double the time, and handwriting does not need it.
  const image = sharp(data, { failOn: "error", limitInputPixels: false, autoOrient: true, ignoreIcc: true });
  const { autoOrient: size, isProgressive, pages = 1, format: found } = await image.metadata();
  if (found === "tiff" && pages > 1) throw new InputError("has several pages. Save it as a PDF, and send that.");
  const most = MOST_PIXELS[format === "jpeg" && !isProgressive ? "streamed" : "held"];
  if (size.width * size.height > most) {
    throw new InputError(`has more than ${most / 1e6} megapixels. Save it at a lower resolution, and send it again.`);
  }
  return shrunk(image, size);
}

/** sharp writes no metadata unless it is asked to. */
async function shrunk(image: Sharp, { width, height }: { width: number; height: number }): Promise<Kept> {
  const scale = Math.min(1, Math.sqrt(KEPT_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height));
  const data = await image
    .resize(Math.max(1, Math.round(width * scale)), Math.max(1, Math.round(height * scale)), { fit: "fill" })
    .flatten({ background: "white" })
    // Tables made for the picture save a twentieth of its size, and need as much memory as all the rest.
    .jpeg({ quality: QUALITY, optimiseCoding: false })
    .toBuffer();
  return { type: "jpg", data };
}

/** One that is too large to decode, or of a kind that the decoder lacks, is kept with its metadata blanked. */
async function fromHeic(data: Buffer): Promise<Kept> {
  const sharp = await loadSharp();
  const { width, height, exif, xmp } = await sharp(data, { limitInputPixels: false }).metadata();
  const pixels = width * height <= MOST_PIXELS.held && (await decodeHeic(data));
  if (pixels) {
    const raw = { width: pixels.width, height: pixels.height, channels: 4 } as const;
    return shrunk(sharp(pixels.data, { raw }), raw);
  }
  const blanked = Buffer.from(data);
  for (const block of [exif, xmp]) {
    const at = block ? blanked.indexOf(block) : -1;
    if (block && at >= 0) blanked.fill(0, at, at + block.length);
  }
  return { type: "heic", data: blanked };
}
