import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { licenceComment } from "./licences.ts";

/** Stands in web/index.html where the two builds differ. */
const SLOT = "<!-- policy and app links -->";

function policy(ownFiles: string): string {
  const rules = [
    "default-src 'none'",
    "connect-src 'none'",
    "script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:",
    "style-src 'unsafe-inline'",
    `worker-src blob: ${ownFiles}`,
    `img-src data: blob: ${ownFiles}`,
    `manifest-src ${ownFiles || "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<meta http-equiv="Content-Security-Policy" content="${rules.map((rule) => rule.trim()).join("; ")}">`;
}

/**
 * Makes two things of the one inlined page: sundial.html, which may load nothing at all, and a site
 * that installs as an app.
 */
export function offlineSite(): Plugin {
  let publicDir = "";
  return {
    name: "sundial:offline-site",
    apply: "build",
    enforce: "post",
    configResolved(config) {
      publicDir = config.publicDir;
    },
    generateBundle(_, bundle) {
      const index = bundle["index.html"];
      if (index?.type !== "asset") return this.error("index.html was not built");
      const page = `${index.source}${licenceComment()}`;
      const icon = readFileSync(`${publicDir}/icon.svg`).toString("base64");
      const iconLink = `<link rel="icon" href="data:image/svg+xml;base64,${icon}">`;
      const appLinks =
        '<link rel="manifest" href="manifest.webmanifest"><link rel="apple-touch-icon" href="icon-192.png">';
      index.source = page.replace(SLOT, policy("'self'") + iconLink + appLinks);
      this.emitFile({
        type: "asset",
        fileName: "sundial.html",
        source: page.replace(SLOT, policy("") + iconLink),
      });
    },
  };
}
