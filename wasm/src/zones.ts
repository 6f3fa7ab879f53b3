// Named time zones for the core, from the zone data that every JavaScript engine carries.

export interface ZoneTable {
  /** East of UTC, before the first transition. */
  offset_s: number;
  transitions: { utc_s: number; offset_s: number }[];
}

/** From the first year of modelled weather to past the last year of the solar model. */
const FIRST_S = Date.UTC(1940, 0) / 1000;
const LAST_S = Date.UTC(2070, 0) / 1000;
/** Zones hold an offset for a week at the least (Recife's summer time of October 2000). */
const STEP_S = 6 * 86400;

const known = new Map<string, ZoneTable | null>();

function offsetsIn(name: string): ((utc_s: number) => number) | null {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", {
      timeZone: name,
      timeZoneName: "longOffset",
      year: "numeric",
    });
  } catch {
    return null;
  }
  return (utc_s) => {
    // "2024, GMT+05:30", or a bare "GMT".
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([-+\u2212])(\d+)(?::(\d+))?(?::(\d+))?/.exec(format.format(utc_s * 1000)) ?? [];
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return sign === "+" || size === 0 ? size : -size;
  };
}

function tabulate(offsetAt: (utc_s: number) => number): ZoneTable {
  const table: ZoneTable = { offset_s: offsetAt(FIRST_S), transitions: [] };
  let offset_s = table.offset_s;
  for (let from = FIRST_S; from < LAST_S; ) {
    let to = from + STEP_S;
    if (offsetAt(to) !== offset_s) {
      while (to - from > 1) {
        const middle = Math.floor((from + to) / 2);
        if (offsetAt(middle) === offset_s) from = middle;
        else to = middle;
      }
      offset_s = offsetAt(to);
      table.transitions.push({ utc_s: to, offset_s });
    }
    from = to;
  }
  return table;
}

/** Null for a name that is not known. */
export function findZone(name: string): ZoneTable | null {
  if (!known.has(name)) {
    const offsetAt = offsetsIn(name);
    known.set(name, offsetAt && tabulate(offsetAt));
  }
  return known.get(name) ?? null;
}
