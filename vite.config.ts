import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { embedWasm } from "./web/bundling/embed-wasm.ts";
import { offlineSite } from "./web/bundling/offline-site.ts";

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: path("web"),
  publicDir: path("public"),
  base: "./",
  build: { outDir: path("dist"), emptyOutDir: true, modulePreload: false, reportCompressedSize: false },
  plugins: [embedWasm(path("wasm/generated/sundial.wasm")), viteSingleFile(), offlineSite()],
});
