import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";

const PREFIX = "packed:";

/** Offers each file as `packed:NAME`: a string of its gzipped bytes in base 64, about half its size. */
export function packedFiles(paths: Record<string, string>): Plugin {
  return {
    name: "sundial:packed-files",
    resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : null),
    load(id) {
      const path = id.startsWith(`\0${PREFIX}`) && paths[id.slice(PREFIX.length + 1)];
      if (!path) return null;
      this.addWatchFile(path);
      return `export default "${gzipSync(readFileSync(path), { level: 9 }).toString("base64")}";`;
    },
  };
}
