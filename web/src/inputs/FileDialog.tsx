import { signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { counted } from "../../../wasm/src/words/amounts.js";
import type { ColumnChoice, DateOrder, FileSettings, Inspection, StampRule } from "../api.js";
import { setLogger } from "../state/grouping.js";
import { editFile, fileSettings, userSettings } from "../state/settings.js";
import { logs, roleOf, type Table, tables } from "../state/tables.js";
import { type Option, SelectField, TextField } from "../ui/Field.js";
import { COLUMN_KEYS, COLUMN_LABELS, type ColumnKey, columnsFor } from "./columns.js";
import { Preview } from "./Preview.js";
import { positionOf } from "./position.js";
import { ZoneField } from "./ZoneField.js";

const openName = signal<string | null>(null);

export function openFileDialog(name: string): void {
  openName.value = name;
}

const AUTOMATIC = [undefined, "Automatic"] as const;
const DATE_ORDERS: Option<DateOrder | undefined>[] = [
  AUTOMATIC,
  ["dmy", "Day, month, year"],
  ["mdy", "Month, day, year"],
  ["ymd", "Year, month, day"],
];
const DECIMALS: Option<FileSettings["decimal"]>[] = [
  AUTOMATIC,
  ["point", "Point: 1.5"],
  ["comma", "Comma: 1,5"],
];
const STAMP_RULES: Option<StampRule>[] = [
  ["instant", "An instant"],
  ["start", "The start of an average"],
  ["middle", "The middle of an average"],
  ["end", "The end of an average"],
];

interface ColumnProps {
  purpose: ColumnKey;
  inspection?: Inspection;
  value?: ColumnChoice;
  onChange(value?: ColumnChoice): void;
}

function ColumnField({ purpose, inspection, value, onChange }: ColumnProps) {
  const label = COLUMN_LABELS[purpose];
  if (!inspection) {
    const commit = (text: string) => onChange(/^\d+$/.test(text) ? Number(text) : text || undefined);
    return (
      <TextField
        label={label}
        value={String(value ?? "")}
        onCommit={commit}
        input={{ placeholder: "name or number" }}
      />
    );
  }
  const inUse = columnsFor(inspection, purpose);
  const found = inUse.map((column) => inspection.columns[column - 1]).join(" + ") || "none";
  const options: Option<number | undefined>[] = [
    [undefined, value === undefined ? `Automatic: ${found}` : "Automatic"],
    ...inspection.columns.map((name, index) => [index + 1, `${index + 1}. ${name}`] as const),
  ];
  if (purpose !== "time_column") options.push([0, "None"]);
  return (
    <SelectField
      label={label}
      value={typeof value === "string" ? inUse[0] : value}
      options={options}
      onChange={onChange}
    />
  );
}

function ReadFields({ table }: { table: Table }) {
  const { name, inspection } = table;
  const own = fileSettings(name);
  const change = (next: FileSettings) => editFile(`how ${name} is read`, name, next);
  const statedRule = STAMP_RULES.find(([rule]) => rule === inspection?.stamp_rule)?.[1];
  const readings = roleOf(table) === "log" || roleOf(table) === "reference";
  return (
    <div class="fields" style={{ "--field-width": "14rem" }}>
      {readings &&
        COLUMN_KEYS.map((key) => (
          <ColumnField
            key={key}
            purpose={key}
            inspection={inspection}
            value={own[key]}
            onChange={(value) => change({ [key]: value })}
          />
        ))}
      <SelectField
        label="Order of the date"
        value={own.date_order}
        options={DATE_ORDERS}
        onChange={(date_order) => change({ date_order })}
      />
      <SelectField
        label="Decimal mark"
        value={own.decimal}
        options={DECIMALS}
        onChange={(decimal) => change({ decimal })}
      />
      {readings && (
        <SelectField<StampRule | undefined>
          label="Each stamp marks"
          value={own.stamp_rule}
          options={[
            statedRule && !own.stamp_rule ? [undefined, `Automatic: ${statedRule.toLowerCase()}`] : AUTOMATIC,
            ...STAMP_RULES,
          ]}
          onChange={(stamp_rule) => change({ stamp_rule })}
        />
      )}
    </div>
  );
}

function RoleFields({ table }: { table: Table }) {
  const { name, inspection } = table;
  const own = fileSettings(name);
  const role = roleOf(table);
  const isLog = role === "log";
  // A log's zone is asked for elsewhere, but its header's, or one from a settings file, overrides that.
  const hadZone = useRef(own.zone !== undefined || inspection?.utc_offset_min != null);
  return (
    <>
      {(role === "reference" || role === "anchors" || (isLog && hadZone.current)) && (
        <ZoneField
          label={role === "anchors" ? "Zone of the true times" : `Zone of this ${role}'s stamps`}
          value={own.zone}
          statedMin={role === "anchors" ? undefined : inspection?.utc_offset_min}
          site={positionOf(inspection) ?? positionOf(userSettings.value)}
          onChange={(zone) => editFile(`the zone of ${name}`, name, { zone })}
        />
      )}
      {(isLog || role === "anchors") && <LoggerField name={name} isLog={isLog} />}
    </>
  );
}

function LoggerField({ name, isLog }: { name: string; isLog: boolean }) {
  const own = fileSettings(name);
  return (
    <TextField
      label="Logger"
      hint={
        isLog
          ? "To join several downloads of one logger, give them the same name here. They may overlap."
          : "Whose anchors these are, if the table does not say."
      }
      value={own.logger ?? ""}
      suggestions={[...new Set(logs.value.flatMap((log) => fileSettings(log.name).logger ?? []))]}
      onCommit={(logger) => setLogger(name, logger || undefined)}
      input={{ placeholder: isLog ? "its own, unless serial numbers match" : undefined }}
    />
  );
}

function Dialog({ table }: { table: Table }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const { name, inspection, error } = table;
  return (
    <dialog
      ref={dialog}
      class="card"
      aria-labelledby="dialog-title"
      onClose={() => {
        openName.value = null;
      }}
    >
      <div class="stack">
        <div class="file-head">
          <h2 id="dialog-title" class="name">
            How {name} is read
          </h2>
          <button type="button" class="primary" onClick={() => dialog.current?.close()}>
            Done
          </button>
        </div>
        {error && <p class="note bad">{error}</p>}
        <RoleFields table={table} />
        {inspection && (
          <>
            <p class="hint">
              {counted(inspection.rows, "row")}, from {String(inspection.first_time).replace("T", " ")} to{" "}
              {String(inspection.last_time).replace("T", " ")} on its own clock.
              {inspection.other_lines > 0 &&
                ` Lines that are not data: ${inspection.other_lines}, listed in report.json.`}
            </p>
            <Preview inspection={inspection} />
          </>
        )}
        <ReadFields table={table} />
      </div>
    </dialog>
  );
}

/** One file's preview and every choice about how it is read. */
export function FileDialog() {
  const table = tables.value.find(({ name }) => name === openName.value);
  return table ? <Dialog table={table} /> : null;
}
