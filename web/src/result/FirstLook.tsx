import { useMemo } from "preact/hooks";
import { lightImageCaption, lightImageFigure } from "../../../wasm/src/figures/light-image.js";
import { Plot } from "../plot/Plot.js";
import { engineHolding } from "../state/held.js";
import { lookAt } from "../state/inspect.js";
import { firstLook, logs, type Table } from "../state/tables.js";
import { runTask } from "../state/tasks.js";
import { SelectField } from "../ui/Field.js";

/** A log's light image, the moment it has been read. */
export function FirstLook() {
  const { name, image } = firstLook.value ?? {};
  const spec = useMemo(
    () => image && { ...lightImageFigure(image, "What the logger saw"), caption: lightImageCaption(image) },
    [image],
  );
  const readable = logs.value.filter((table) => !table.error);
  const show = (table?: Table) =>
    table && runTask(`Drawing ${table.name}`, async () => lookAt(await engineHolding(), table));
  if (!readable.some((table) => table.source === firstLook.value?.source)) return null;
  return (
    <section class="card stack tight" aria-labelledby="first-look">
      <h2 id="first-look" class="name">
        {name}
      </h2>
      {spec ? (
        <Plot spec={spec} height={250} />
      ) : (
        <p class="hint">
          There is no light or temperature to draw. If the file has either, choose it under Columns.
        </p>
      )}
      {readable.length > 1 && (
        <SelectField
          label="Look at another log"
          value={readable.find((table) => table.name === name)}
          options={readable.map((table) => [table, table.name] as const)}
          onChange={show}
        />
      )}
    </section>
  );
}
