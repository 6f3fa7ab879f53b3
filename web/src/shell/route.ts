import { signal } from "@preact/signals";

export const VIEWS = { fix: "Fix a log", evaluate: "Evaluate", teach: "Learn" };
export type View = keyof typeof VIEWS;

/** A view may keep its own state after a question mark: `#teach?lat=40`. */
function viewInAddress(): View {
  const name = location.hash.slice(1).split("?")[0] ?? "";
  return Object.hasOwn(VIEWS, name) ? (name as View) : "fix";
}

export const view = signal(viewInAddress());

addEventListener("hashchange", () => {
  view.value = viewInAddress();
});
