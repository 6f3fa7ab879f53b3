import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";

const NAME = "virtual:packed-wasm";

/** Offers the wasm module as a string, gzipped and then in base64, which is about half its size. */
export function embedWasm(path: string): Plugin {
  return {
    name: "sundial:embed-wasm",
    resolveId: (id) => (id === NAME ? `\0${NAME}` : null),
    load(id) {
      if (id !== `\0${NAME}`) return null;
      this.addWatchFile(path);
      return `export default "${gzipSync(readFileSync(path), { level: 9 }).toString("base64")}";`;
    },
  };
}
