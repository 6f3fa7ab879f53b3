import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { TextField } from "../ui/Field.js";
import { type Position, parsePosition } from "./position.js";
import { SiteMap } from "./SiteMap.js";

interface Props {
  value?: Position;
  /** The position in use where the user gives none here. */
  fallback?: Position;
  onChange(position?: Position): void;
  /** More fields, which stand beside the map where there is room. They follow the position as it is typed. */
  children?(site?: Position): ComponentChildren;
}

function attempt(text: string): Position | undefined {
  try {
    return parsePosition(text);
  } catch {
    return undefined;
  }
}

const written = (position?: Position) => (position ? `${position.lat}, ${position.lon}` : "");

export function PositionField({ value, fallback, onChange, children }: Props) {
  const [typed, setTyped] = useState<Position>();
  const commit = (text: string) => {
    setTyped(undefined);
    onChange(text ? parsePosition(text) : undefined);
  };
  const site = typed ?? value ?? fallback;
  const hint =
    fallback && !value
      ? "Taken from your files or settings. Type here to change it."
      : "Latitude and longitude in any form, or a map link.";
  return (
    <div class="position">
      <div>
        <TextField
          label="Position"
          hint={hint}
          value={written(value)}
          onType={(text) => setTyped(attempt(text))}
          onCommit={commit}
          input={{ placeholder: written(fallback) || "such as 48.14, 11.58" }}
        />
        <SiteMap site={site} />
        {children?.(site)}
      </div>
    </div>
  );
}
