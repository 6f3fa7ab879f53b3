import { useMemo } from "preact/hooks";
import { zoneText } from "../../../wasm/src/words/time.js";
import { TextField } from "../ui/Field.js";
import type { Position } from "./position.js";
import { offsetIn, parseZone, zonesNear } from "./zone.js";

interface Props {
  label: string;
  value?: string;
  /** The offset that the file states. */
  statedMin?: number | null;
  site?: Position;
  onChange(zone?: string): void;
}

const NAMES = ["UTC", ...Intl.supportedValuesOf("timeZone")];

function shown(zone: string): string {
  const offset = offsetIn(zone);
  return offset === undefined ? zone : zoneText(offset);
}

export function ZoneField({ label, value, statedMin, site, onChange }: Props) {
  const likely = useMemo(() => (site ? zonesNear(site) : []), [site?.lat, site?.lon]);
  return (
    <div class="stack tight">
      <TextField
        label={label}
        hint="An offset stays fixed all year. A name such as Europe/Berlin follows daylight saving."
        value={value ? shown(value) : ""}
        suggestions={NAMES}
        onCommit={(text) => onChange(text ? parseZone(text) : undefined)}
        input={{ placeholder: statedMin == null ? "not stated" : `${zoneText(statedMin)}, from the file` }}
      />
      {likely.length > 0 && (
        <div class="row">
          <span class="hint">Likely here:</span>
          {likely.map((zone) => (
            <button
              key={zone}
              type="button"
              class="small"
              aria-pressed={zone === value}
              onClick={() => onChange(zone === value ? undefined : zone)}
            >
              {shown(zone)}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
