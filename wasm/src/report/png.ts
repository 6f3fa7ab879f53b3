// An indexed-colour PNG (ISO/IEC 15948), for where there is no canvas.
import { gzipSync, zlibSync } from "#zlib";
import type { Picture } from "../figures/spec.js";

const SIGNATURE = "\x89PNG\r\n\x1a\n";
const BIT_DEPTH = 8;
const INDEXED_COLOUR = 3;

const bigEndian = (value: number) => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

function binaryText(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192));
  return text;
}

function chunk(type: string, data: Uint8Array): string {
  const body = new Uint8Array(type.length + data.length);
  body.set(new TextEncoder().encode(type));
  body.set(data, type.length);
  // gzip ends with the same CRC-32, lowest byte first, and the length.
  const checksum = gzipSync(body, { level: 0 }).slice(-8, -4).reverse();
  return [bigEndian(data.length), body, checksum].map(binaryText).join("");
}

export function pngAddress({ width, height, pixels, palette }: Picture): string {
  // Each row starts with the number of its filter, and 0 is none.
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  const chunks = [
    chunk(
      "IHDR",
      Uint8Array.of(...bigEndian(width), ...bigEndian(height), BIT_DEPTH, INDEXED_COLOUR, 0, 0, 0),
    ),
    chunk(
      "PLTE",
      palette.filter((_, at) => at % 4 < 3),
    ),
    chunk(
      "tRNS",
      palette.filter((_, at) => at % 4 === 3),
    ),
    chunk("IDAT", zlibSync(rows, { level: 1 })),
    chunk("IEND", new Uint8Array()),
  ];
  return `data:image/png;base64,${btoa(SIGNATURE + chunks.join(""))}`;
}
