import { SundialError } from "../error.js";
import { type Allowance, damaged } from "./limits.js";

/** Input goes in by pieces, so that a bomb is stopped within 64 MB of its allowance. */
const PIECE_BYTES = 65_536;

function* piecesOf(parts: Uint8Array[]): Generator<Uint8Array<ArrayBuffer>> {
  for (const part of parts) {
    for (let at = 0; at < part.length; at += PIECE_BYTES) yield part.slice(at, at + PIECE_BYTES);
  }
}

export function concatenated(chunks: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** Unpacks the gzip stream that `parts` make up. The platform's decoder checks its length and checksum. */
export async function gunzip(name: string, parts: Uint8Array[], allowance: Allowance): Promise<Uint8Array> {
  const pieces = piecesOf(parts);
  const input = new ReadableStream<BufferSource>({
    pull(controller) {
      const piece = pieces.next();
      if (piece.done) controller.close();
      else controller.enqueue(piece.value);
    },
  });
  const reader = input.pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks: Uint8Array[] = [];
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      allowance.spend(read.value.length);
      chunks.push(read.value);
    }
  } catch (error) {
    await reader.cancel().catch(() => undefined);
    throw error instanceof SundialError ? error : damaged(name);
  }
  return concatenated(chunks);
}
