import type { Allowance } from "./limits.js";
import { piecesOf } from "./pieces.js";

/** The platform's decoder checks the length and the checksum. */
export function gunzip(name: string, bytes: Uint8Array, allowance: Allowance): Promise<Uint8Array> {
  const pieces = piecesOf(bytes);
  const input = new ReadableStream<BufferSource>({
    pull(controller) {
      const piece = pieces.next();
      if (piece.done) controller.close();
      else controller.enqueue(piece.value.slice());
    },
  });
  return allowance.collect(name, (sink) => input.pipeThrough(new DecompressionStream("gzip")).pipeTo(sink));
}
