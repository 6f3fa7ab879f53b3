import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { viteSingleFile } from "vite-plugin-singlefile";
import { offlineSite } from "./web/bundling/offline-site.ts";
import { packedFiles } from "./web/bundling/packed-files.ts";

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

export default defineConfig({
  root: path("web"),
  publicDir: path("public"),
  base: "./",
  build: { outDir: path("dist"), emptyOutDir: true, modulePreload: false, reportCompressedSize: false },
  // Or the development server would find the worker's packages late, and reload the page in mid-task.
  optimizeDeps: { entries: ["index.html", "src/engine/worker.ts"] },
  plugins: [
    packedFiles({
      wasm: path("wasm/generated/sundial.wasm"),
      atlas: path("node_modules/world-atlas/countries-110m.json"),
    }),
    viteSingleFile(),
    offlineSite(),
    // The service worker keeps every file of the site after the first visit.
    VitePWA({
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ["**/*"],
        maximumFileSizeToCacheInBytes: 4_000_000,
        ignoreURLParametersMatching: [/./],
        navigateFallback: null,
        inlineWorkboxRuntime: true,
        skipWaiting: true,
        clientsClaim: true,
      },
    }),
  ],
});
