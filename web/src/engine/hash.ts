import { sha256 } from "@noble/hashes/sha2.js";
import type { Hash } from "../../../wasm/src/intake.js";

/**
 * The browser's own SHA-256 is many times faster than a script's, but takes a file whole, and is missing on a
 * site without HTTPS. So it serves a file that comes in one chunk, which must stay as it is until the end.
 */
export function newHash(): Hash {
  const script = sha256.create();
  let chunks = 0;
  let only: Uint8Array<ArrayBuffer> | undefined;
  return {
    update(bytes) {
      if (only) script.update(only);
      only = chunks++ === 0 && crypto.subtle ? (bytes as Uint8Array<ArrayBuffer>) : undefined;
      if (!only) script.update(bytes);
    },
    digest: async () =>
      only ? new Uint8Array(await crypto.subtle.digest("SHA-256", only)) : script.digest(),
  };
}
