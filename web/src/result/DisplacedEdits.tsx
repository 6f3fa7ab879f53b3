import type { LoggerReport } from "../api.js";
import { confirmEdits } from "../state/displaced.js";
import { EditList } from "./EditList.js";

/** Stands in for the result, which would otherwise be sure of a time that was meant for another row. */
export function DisplacedEdits({ logger }: { logger: LoggerReport }) {
  return (
    <section class="card stack asking" aria-labelledby="displaced">
      <h2 id="displaced" class="name">
        Do your edits still hold for {logger.name}?
      </h2>
      <p class="name">
        Its files, or their order, have changed since you made them. Rows and segments are now counted through{" "}
        {logger.files.join(", then ")}. Take back any edit that meant another row.
      </p>
      <EditList logger={logger.name} />
      <div class="row">
        <button type="button" onClick={() => confirmEdits(logger)}>
          They still hold
        </button>
      </div>
    </section>
  );
}
