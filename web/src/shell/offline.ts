import { saveFile } from "../download/save.js";

/** Only the site has a manifest. The single file is its own offline copy. */
export const isSite =
  location.protocol !== "file:" && document.querySelector('link[rel="manifest"]') !== null;

const OFFLINE_FILE = "sundial.html";

export function keepSiteOffline(): void {
  // Private windows and plain HTTP refuse, and the page then simply needs the network.
  if (isSite) navigator.serviceWorker?.register("sw.js").catch(() => {});
}

/** A download does not pass through the service worker, so the kept copy is taken from its cache by hand. */
export async function saveOfflineCopy(): Promise<void> {
  const cacheName = `workbox-precache-v2-${new URL("./", location.href)}`;
  const kept = await globalThis.caches
    ?.match(OFFLINE_FILE, { cacheName, ignoreSearch: true })
    .catch(() => undefined);
  if (kept) saveFile(OFFLINE_FILE, await kept.blob());
  else Object.assign(document.createElement("a"), { href: OFFLINE_FILE, download: OFFLINE_FILE }).click();
}
