import type { LoggerReport } from "../api.js";
import { isMovable, putInOrder } from "../state/order.js";
import { stale } from "../state/solution.js";

/** Lets the user order the downloads where nothing in them does. */
export function DownloadOrder({ logger: { files, notices } }: { logger: LoggerReport }) {
  if (!notices.some(({ code }) => code === "order_as_given")) return null;
  if (!files.every(isMovable)) {
    return (
      <p class="hint">
        To change the order, remove these files and add them one at a time, the earliest first. Unpack a zip
        to do so.
      </p>
    );
  }
  return (
    <div class="row">
      {files.slice(0, -1).map((before, at) => {
        const name = files[at + 1] ?? before;
        const swap = () => stale.value || putInOrder(files.toSpliced(at, 2, name, before));
        return (
          <button key={at} type="button" class="small name" aria-disabled={stale.value} onClick={swap}>
            Put {name} before {before}
          </button>
        );
      })}
    </div>
  );
}
