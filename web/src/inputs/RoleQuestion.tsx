import type { Role } from "../api.js";
import { editFile, fileSettings } from "../state/settings.js";
import { corrections, logs, roleOf, type Table, tables } from "../state/tables.js";

/** Rain, or humidity with pressure, on a clock with dates. A logger may have these too, so the user is asked. */
const measuresWeather = ({ inspection: read }: Table) =>
  read?.clock === "datetime" && Boolean(read.rain_column || (read.humidity_column && read.pressure_column));

const isOpen = ({ name, error }: Table) => !error && !fileSettings(name).role;

function RoleButton({ name, as: role, children }: { name: string; as: Role; children: string }) {
  return (
    <button type="button" class="small" onClick={() => editFile(`the role of ${name}`, name, { role })}>
      {children}
    </button>
  );
}

/** Asks where a weather station's record and a log may have been taken for each other. */
export function RoleQuestion() {
  if (corrections.value) return null;
  if (!logs.value.length) {
    const station = tables.value.find((table) => roleOf(table) === "reference");
    return (
      <div class="note row apart">
        <p class="name">
          {station && `${station.name} is taken as a trusted record of the weather. `}
          Now add the log whose clock you want checked.
        </p>
        {station && (
          <RoleButton name={station.name} as="log">
            Check its own clock instead
          </RoleButton>
        )}
      </div>
    );
  }
  const unlike = logs.value.some((log) => !measuresWeather(log));
  const station = unlike && logs.value.find((log) => isOpen(log) && measuresWeather(log));
  if (!station) return null;
  return (
    <div class="note warn stack tight">
      <p class="name">
        <strong>Is {station.name} from a weather station?</strong> It measures weather that your other logs do
        not. It is checked as a log until you say. A station with a good clock can date the others.
      </p>
      <div class="row">
        <RoleButton name={station.name} as="reference">
          Yes, trust its times
        </RoleButton>
        <RoleButton name={station.name} as="log">
          No, check its clock
        </RoleButton>
      </div>
    </div>
  );
}
