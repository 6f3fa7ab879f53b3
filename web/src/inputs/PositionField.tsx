import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { TextField } from "../ui/Field.js";
import { type Position, readPositions } from "./position.js";
import { placeText, SiteMap } from "./SiteMap.js";

interface Props {
  value?: Position;
  /** The position in use where the user gives none here. */
  fallback?: Position;
  onChange(position?: Position): void;
  /** More fields, which stand beside the map where there is room. They follow the position as it is typed. */
  children?(site?: Position): ComponentChildren;
}

function attempt(text: string): Position[] {
  try {
    return readPositions(text);
  } catch {
    return [];
  }
}

const written = (position?: Position) => (position ? `${position.lat}, ${position.lon}` : "");

export function PositionField({ value, fallback, onChange, children }: Props) {
  // What the text may mean. Like the text, it stands only until the value changes from elsewhere.
  const [typed, setTyped] = useState<{ over: string; readings: Position[] }>();
  const [answers, setAnswers] = useState(0);
  const readings = typed?.over === written(value) ? typed.readings : [];
  const commit = (text: string) => {
    const [position, other] = text ? readPositions(text) : [];
    if (other) throw new Error("This can mean more than one place. Choose the right one.");
    setTyped(undefined);
    onChange(position);
  };
  const choose = (position: Position) => {
    setTyped(undefined);
    setAnswers(answers + 1);
    onChange(position);
  };
  const site = readings.length > 1 ? undefined : (readings[0] ?? value ?? fallback);
  const hint =
    fallback && !value
      ? "Taken from your files or settings. Type here to change it."
      : "Latitude and longitude in any form, or a map link.";
  return (
    <div class="position">
      <div>
        <div class="stack tight">
          <TextField
            label="Position"
            hint={hint}
            value={written(value)}
            resets={answers}
            onType={(text) => setTyped({ over: written(value), readings: attempt(text) })}
            onCommit={commit}
            input={{ placeholder: written(fallback) || "such as 48.14, 11.58" }}
          />
          {readings.length > 1 && (
            <fieldset class="stack tight">
              <legend>Which is meant?</legend>
              {readings.map((position) => (
                <button key={written(position)} type="button" class="small" onClick={() => choose(position)}>
                  {placeText(position)}
                </button>
              ))}
            </fieldset>
          )}
        </div>
        <SiteMap site={site} />
        {children?.(site)}
      </div>
    </div>
  );
}
