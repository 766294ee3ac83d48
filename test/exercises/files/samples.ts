import sharp from "sharp";

/** A small page whose left half is dark. Pages with different numbers differ. */
export function page(number = 1, [width, height] = [120, 80]) {
  const pixels = Buffer.alloc(width * height, 250 - number);
  for (let row = 0; row < height; row++) pixels.fill(number, row * width, row * width + width / 2);
  return sharp(pixels, { raw: { width, height, channels: 1 } });
}

export async function photo(number = 1) {
  return { name: `IMG_${number}.jpg`, data: await page(number).jpeg({ quality: 100 }).toBuffer() };
}

export async function cutOff() {
  const data = await page(9, [1200, 800]).jpeg().toBuffer();
  return { name: "cut.jpg", data: data.subarray(0, data.length >> 1) };
}

export function pdf(bytes = 0, fill = "x") {
  return { name: "Ada's answer.pdf", data: Buffer.from(`%PDF-1.4\n%${fill.repeat(bytes)}\ntrailer\n<<>>\n%%EOF\n`) };
}
