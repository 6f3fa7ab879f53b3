import type { Inspection } from "../api.js";
import { Scroller } from "../ui/Scroller.js";
import { COLUMN_KEYS, COLUMN_LABELS, columnsFor } from "./columns.js";

const ROWS_SHOWN = 5;

/** The first rows as written, with the columns in use marked. */
export function Preview({ inspection }: { inspection: Inspection }) {
  const uses = inspection.columns.map((_, index) =>
    COLUMN_KEYS.filter((key) => columnsFor(inspection, key).includes(index + 1))
      .map((key) => COLUMN_LABELS[key])
      .join(", "),
  );
  return (
    <Scroller label={`First rows of ${inspection.name}`}>
      <table class="preview">
        <thead>
          <tr>
            {inspection.columns.map((name, index) => (
              <th key={index} class={uses[index] && "used"}>
                {uses[index] && <span class="use">{uses[index]}</span>}
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {inspection.preview.slice(0, ROWS_SHOWN).map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, index) => (
                <td key={index} class={uses[index] && "used"}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
