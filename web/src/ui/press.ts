// Pressing a button takes the focus from a field, which commits what was typed in it. If the page changed
// then, the button could move or go before it is released, and the click would be lost. So changes wait.

let waiting: (() => void)[] | null = null;

function release(): void {
  const due = waiting ?? [];
  waiting = null;
  for (const work of due) work();
}

const listen = (type: string, listener: (event: Event) => void) =>
  addEventListener(type, listener, { capture: true });

listen("mousedown", (event) => {
  const { button, target } = event as MouseEvent;
  release();
  if (button === 0 && target instanceof Element && target.closest("button, a, summary, label, input, .bar"))
    waiting = [];
});
// By the time of a click its target is settled, and its own handlers have yet to run.
listen("click", release);
listen("mouseup", () => setTimeout(release));
for (const type of ["dragstart", "contextmenu", "keydown"]) listen(type, release);
addEventListener("blur", release);

/** Does the work now, or as soon as the press in progress ends. */
export function afterPress(work: () => void): void {
  if (waiting) waiting.push(work);
  else work();
}

export const pressEnded = () => new Promise<void>(afterPress);
