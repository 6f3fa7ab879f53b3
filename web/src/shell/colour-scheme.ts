import { signal } from "@preact/signals";

type Scheme = "light" | "dark";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const preferred = (): Scheme => (prefersDark.matches ? "dark" : "light");

/** Follows the system until the user switches it. Whatever paints on a canvas reads it, and repaints. */
export const colourScheme = signal(preferred());

export function setColourScheme(scheme: Scheme): void {
  document.documentElement.dataset.theme = scheme;
  colourScheme.value = scheme;
}

setColourScheme(preferred());
prefersDark.addEventListener("change", () => setColourScheme(preferred()));
