import { isOutOfMemory, outOfMemory, SundialError } from "../error.js";
import { concatenated } from "./pieces.js";

/** The same limit as the core's, in core/table/limits.hpp. */
const MAX_FILE_BYTES = 1_000_000_000;

/** A log of nothing but zeros packs about 50 to 1, since its times differ. A bomb reaches 1,000 to 1. */
const MAX_RATIO = 250;

/** What any file may unpack to, however small it is. */
const HARMLESS_BYTES = 20_000_000;

export function checkSize(name: string, size: number): void {
  if (size > MAX_FILE_BYTES) {
    throw new SundialError("too_large", `${name} is larger than 1 GB. Split it into several files.`);
  }
}

/** How much one file may unpack to, with all that is nested within it. */
export class Allowance {
  readonly #name: string;
  readonly #limit: number;
  #spent = 0;

  constructor(name: string, packedSize: number) {
    this.#name = name;
    this.#limit = Math.min(MAX_FILE_BYTES, Math.max(HARMLESS_BYTES, packedSize * MAX_RATIO));
  }

  /** Throws unless `size` more bytes are allowed. */
  check(size: number): void {
    if (this.#spent + size <= this.#limit) return;
    const [code, cause] =
      this.#limit === MAX_FILE_BYTES
        ? ["too_large", "unpacks to more than 1 GB"]
        : ["zip_bomb", "unpacks to far more than any log of its size would"];
    throw new SundialError(code, `${this.#name} ${cause}. If you trust it, unpack it and give its files.`);
  }

  /** All that `unpack` writes, unless that is more than is allowed. */
  async collect(
    name: string,
    unpack: (sink: WritableStream<Uint8Array>) => Promise<unknown>,
  ): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    const write = (chunk: Uint8Array) => {
      this.check(chunk.length);
      this.#spent += chunk.length;
      chunks.push(chunk);
    };
    await unpack(new WritableStream({ write })).catch(refuseAsDamaged(name));
    return concatenated(chunks);
  }
}

/** For a library's failure to read a file. */
export const refuseAsDamaged =
  (name: string) =>
  (error: unknown): never => {
    if (error instanceof SundialError) throw error;
    if (isOutOfMemory(error)) throw outOfMemory();
    throw new SundialError("damaged_archive", `${name} is damaged or incomplete. Copy or download it again.`);
  };
