import type { LoggerReport } from "../api.js";
import { putInOrder } from "../state/files.js";

/** Lets the user order the downloads where nothing in them does. */
export function DownloadOrder({ logger: { files, notices } }: { logger: LoggerReport }) {
  if (!notices.some(({ code }) => code === "order_as_given")) return null;
  return (
    <div class="row">
      {files.slice(0, -1).map((before, at) => {
        const name = files[at + 1] ?? before;
        const swap = () => putInOrder(files.toSpliced(at, 2, name, before));
        return (
          <button key={at} type="button" class="small name" onClick={swap}>
            Put {name} before {before}
          </button>
        );
      })}
    </div>
  );
}
