import { strFromU8, strToU8, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { SundialError } from "../error.js";
import { type Allowance, refuseAsDamaged } from "./limits.js";
import { concatenated } from "./pieces.js";
import type { ZipEntry } from "./zip.js";

type Rows = unknown[][];

/** A workbook is held whole while it is read, at several times the size of its XML. */
const MAX_XML_BYTES = 400_000_000;

/** The library fills each sheet's rectangle, so one stray cell far from the rest would exhaust memory. */
const MAX_CELLS = 50_000_000;

const HOUR_MS = 3_600_000;

/** What lies before these is a time of day, and a duration, in the 1900 and in the 1904 date system. */
const FIRST_DATE_MS = Date.UTC(1904, 0, 2);
const FIRST_DATE_BESIDE_DURATIONS_MS = Date.UTC(1960, 0, 1);

/** The library gives a time of day or a duration as a date, so long after the workbook's first day. */
interface Calendar {
  zeroMs: number;
  hasDurations: boolean;
}

/** What a sheet of notes may say of the readings, by its key and the shape of its value. */
const NOTES = [
  [
    /^(logger |device )?(time ?zone|utc offset|zeitzone|fuseau horaire)\b/i,
    /^([-+]?\d|utc|gmt|\(|[a-z]{2,3}t$)/i,
  ],
  [/^lat(itude)?\b/i, /^[-+]?\d/],
  [/^(lon|longitude)\b/i, /^[-+]?\d/],
] as const;

/** Sheets in which logger software describes the data of another. */
const SIDE_SHEET =
  /^(events?|details|meta ?data|config(uration)?|settings|notes|read ?me|summary|info|raw data.*|ereignisse|détails|detalles)$/i;

const isValue = (cell: unknown) => typeof cell === "number" || cell instanceof Date;

/** A row of readings holds a time and a number, though either may be kept as text. */
const holdsReadings = (row: unknown[]) =>
  row.filter((cell) => isValue(cell) || (typeof cell === "string" && /^\s*[-+]?\d/.test(cell))).length >= 2;

function textOf(cell: unknown, { zeroMs, hasDurations }: Calendar): string {
  if (cell instanceof Date) {
    // A serial date rarely holds its second exactly.
    const ms = Math.round(cell.getTime() / 10) * 10;
    if (Number.isNaN(ms)) return "";
    const text = new Date(ms)
      .toISOString()
      .replace("T", " ")
      .replace(/(\.000)?Z$/, "");
    if (ms >= (hasDurations ? FIRST_DATE_BESIDE_DURATIONS_MS : FIRST_DATE_MS)) return text;
    if (!hasDurations || ms < zeroMs) return text.slice(text.indexOf(" ") + 1);
    return String(Math.floor((ms - zeroMs) / HOUR_MS)).padStart(2, "0") + text.slice(text.indexOf(":"));
  }
  // Excel shows 15 digits, and the rest are the noise of binary fractions.
  if (typeof cell === "number") return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(15)));
  const text = String(cell ?? "");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The zone and the position, as lines to stand above a table, where the notes give just one of each. */
function notesIn(sheets: Rows[]): string {
  const lines = NOTES.flatMap(([key, shape]) => {
    const found = new Set<string>();
    for (const rows of sheets) {
      for (const [y, row] of rows.entries()) {
        const x = row.findIndex((cell) => typeof cell === "string" && key.test(cell.trim()));
        if (x < 0) continue;
        const [label, inCell] = String(row[x]).split(/:(.*)/);
        const fits = (cell: unknown) => shape.test(String(cell ?? "").trim());
        const beside = [inCell, row[x + 1]].find(fits);
        const values =
          beside === undefined
            ? rows
                .slice(y + 1)
                .map((below) => below[x])
                .filter(fits)
            : [beside];
        for (const value of values)
          found.add(`# ${label}: ${value}`.replaceAll(",", ".").replace(/["\s]+/g, " "));
      }
    }
    return found.size === 1 ? [...found] : [];
  });
  return lines.map((line) => `${line}\n`).join("");
}

function csvOf(rows: Rows, notes: string, calendar: Calendar): Uint8Array {
  // A CSV that was opened with the wrong delimiter has each whole line in its first cell.
  const unsplit = rows.every((row) => row.length <= 1);
  const lineOf = (row: unknown[]) =>
    unsplit && typeof row[0] === "string" ? row[0] : row.map((cell) => textOf(cell, calendar)).join(",");
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [encoder.encode(notes)];
  for (let at = 0; at < rows.length; at += 10_000) {
    chunks.push(
      encoder.encode(
        `${rows
          .slice(at, at + 10_000)
          .map(lineOf)
          .join("\n")}\n`,
      ),
    );
  }
  return concatenated(chunks);
}

function cellsSpanned(xml: Uint8Array): number {
  let rows = 0;
  let columns = 0;
  for (const [, letters = "", row] of new TextDecoder().decode(xml).matchAll(/ r=["']([A-Z]*)(\d+)["']/g)) {
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, column);
  }
  return rows * Math.max(columns, 1);
}

/** The library fails on a tab that holds a chart, and misses `date1904="true"`, as LibreOffice writes it. */
function forLibrary(workbook: string, relations: string): string {
  const ids = (relations.match(/<(\w+:)?Relationship\b[^>]*>/g) ?? [])
    .filter((relation) => !/\/worksheet["']/.test(relation))
    .map((relation) => /\bId=["']([^"']*)/.exec(relation)?.[1]);
  return workbook
    .replace(/<(\w+:)?sheet\s[^>]*>(\s*<\/(\w+:)?sheet>)?/g, (tab) =>
      ids.includes(/:id=["']([^"']*)/.exec(tab)?.[1]) ? "" : tab,
    )
    .replace(/\bdate1904=["'](true|1)["']/, 'date1904="1"');
}

function calendarOf(workbook: string, styles: string): Calendar {
  // Format 46 is [h]:mm:ss.
  const hasDurations = /numFmtId=["']46["']|formatCode=["'][^"']*\[(h+|m+|s+)\]/i.test(styles);
  return {
    zeroMs: workbook.includes('date1904="1"') ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
    hasDurations,
  };
}

async function readSheets(name: string, entries: ZipEntry[], allowance: Allowance) {
  const parts = entries.filter(({ path }) => /\.(xml|rels)$/i.test(path));
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  allowance.check(size);
  if (size > MAX_XML_BYTES) {
    throw new SundialError("too_large", `${name} is too large to read as a workbook. Save it as CSV.`);
  }
  // The library is given the checked parts, stored: it then has nothing to unpack, and starts no worker.
  const files: Record<string, Uint8Array> = {};
  for (const part of parts) files[part.path] = await part.read(allowance);
  if (Object.values(files).reduce((cells, xml) => cells + cellsSpanned(xml), 0) > MAX_CELLS) {
    const message = `${name} spans more than 50 million cells. Delete its unused rows and columns, or save it as CSV.`;
    throw new SundialError("too_large", message);
  }
  const xmlOf = (path: string) => strFromU8(files[path] ?? new Uint8Array());
  const workbook = forLibrary(xmlOf("xl/workbook.xml"), xmlOf("xl/_rels/workbook.xml.rels"));
  const stored = zipSync({ ...files, "xl/workbook.xml": strToU8(workbook) }, { level: 0 });
  const all = await readXlsxFile(stored.buffer as ArrayBuffer, { trim: false }).catch(refuseAsDamaged(name));
  return { all, calendar: calendarOf(workbook, xmlOf("xl/styles.xml")) };
}

/** Each sheet of readings as CSV. A single one keeps the workbook's name. */
export async function workbookTables(name: string, entries: ZipEntry[], allowance: Allowance) {
  const { all, calendar } = await readSheets(name, entries, allowance);
  const sheets = all
    .filter(({ data }) => data.length > 0)
    .map(({ sheet, data }) => ({ sheet, data, readings: data.filter(holdsReadings).length }));
  const main = sheets.filter(
    ({ sheet, data, readings }) =>
      !SIDE_SHEET.test(sheet.trim()) && readings >= Math.min(data.length / 2, 20),
  );
  const chosen = main.length > 0 ? main : sheets.sort((a, b) => b.readings - a.readings).slice(0, 1);
  if (chosen.length === 0) throw new SundialError("empty_file", `${name} is empty. Export or copy it again.`);
  const notes = notesIn(
    sheets.filter((sheet) => !chosen.includes(sheet) && sheet.data.length < 1000).map(({ data }) => data),
  );
  const stem = name.replace(/\.xls[xm]$/i, "");
  return chosen.map(({ sheet, data }) => ({
    name: chosen.length === 1 ? name : `${stem} ${sheet}.xlsx`,
    bytes: csvOf(data, notes, calendar),
  }));
}
