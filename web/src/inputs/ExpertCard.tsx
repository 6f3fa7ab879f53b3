import type { Method, PaperSettings } from "../api.js";
import { edit, userSettings } from "../state/settings.js";
import { NumberField, type Option, SelectField } from "../ui/Field.js";

const METHODS: Option<Method | undefined>[] = [
  [undefined, "Best: all evidence, with margins"],
  ["paper", "Paper: the 2009 method, to compare"],
];

const CONSTANTS: Option<keyof PaperSettings>[] = [
  ["rain_threshold_mm", "Least rain (mm)"],
  ["hough_bin_s", "Hough bin Q (s)"],
  ["delta_high_s", "δ high (s)"],
  ["delta_low_s", "δ low (s)"],
];

export function ExpertCard() {
  const { method, paper } = userSettings.value;
  return (
    <details class="card">
      <summary>Expert settings</summary>
      <div class="stack">
        <SelectField
          label="Method"
          value={method === "paper" ? method : undefined}
          options={METHODS}
          onChange={(next) => edit("the method", { method: next })}
        />
        {method === "paper" && (
          <div class="fields">
            {CONSTANTS.map(([key, label]) => (
              <NumberField
                key={key}
                label={label}
                placeholder="default"
                value={paper?.[key]}
                onChange={(value) => edit("a constant of the paper", { paper: { ...paper, [key]: value } })}
              />
            ))}
          </div>
        )}
      </div>
    </details>
  );
}
