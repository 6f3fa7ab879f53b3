import { zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { SundialError } from "../error.js";
import { concatenated } from "./gzip.js";
import { type Allowance, damaged } from "./limits.js";
import type { ZipEntry } from "./zip.js";

type Rows = unknown[][];

/** A workbook is held whole while it is read, at several times the size of its XML. */
const MAX_XML_BYTES = 400_000_000;

/** The library fills each sheet's rectangle, so one stray cell far from the rest would exhaust memory. */
const MAX_CELLS = 50_000_000;

/** A time of day alone is a date before this, in the 1900 and in the 1904 date system. */
const FIRST_REAL_DATE_MS = Date.UTC(1904, 0, 2);

/** Sheets in which logger software describes the data of another. */
const SIDE_SHEET =
  /^(events?|details|metadata|notes|read ?me|summary|info|raw data.*|ereignisse|détails|detalles)$/i;

const isValue = (cell: unknown) => typeof cell === "number" || cell instanceof Date;

/** A row of readings holds a time and a number, though either may be kept as text. */
const holdsReadings = (row: unknown[]) =>
  row.filter((cell) => isValue(cell) || (typeof cell === "string" && /^\s*[-+]?\d/.test(cell))).length >= 2;

function textOf(cell: unknown): string {
  if (cell instanceof Date) {
    // A serial date rarely holds its second exactly.
    const ms = Math.round(cell.getTime() / 10) * 10;
    if (Number.isNaN(ms)) return "";
    const text = new Date(ms)
      .toISOString()
      .replace("T", " ")
      .replace(/(\.000)?Z$/, "");
    return ms < FIRST_REAL_DATE_MS ? text.slice(text.indexOf(" ") + 1) : text;
  }
  // Excel shows 15 digits, and the rest are the noise of binary fractions.
  if (typeof cell === "number") return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(15)));
  const text = String(cell ?? "");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvOf(rows: Rows): Uint8Array {
  // A CSV that was opened with the wrong delimiter has each whole line in its first cell.
  const unsplit = rows.every((row) => row.length <= 1);
  const lineOf = (row: unknown[]) =>
    unsplit && typeof row[0] === "string" ? row[0] : row.map(textOf).join(",");
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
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
  try {
    return await readXlsxFile(zipSync(files, { level: 0 }).buffer as ArrayBuffer, { trim: false });
  } catch {
    throw damaged(name);
  }
}

/** Each sheet of readings as CSV. A single one keeps the workbook's name. */
export async function workbookTables(name: string, entries: ZipEntry[], allowance: Allowance) {
  const sheets = (await readSheets(name, entries, allowance))
    .filter(({ data }) => data.length > 0)
    .map(({ sheet, data }) => ({ sheet, data, readings: data.filter(holdsReadings).length }));
  const main = sheets.filter(
    ({ sheet, data, readings }) =>
      !SIDE_SHEET.test(sheet.trim()) && readings >= Math.min(data.length / 2, 20),
  );
  const chosen = main.length > 0 ? main : sheets.sort((a, b) => b.readings - a.readings).slice(0, 1);
  if (chosen.length === 0) throw new SundialError("empty_file", `${name} is empty. Export or copy it again.`);
  const stem = name.replace(/\.xls[xm]$/i, "");
  return chosen.map(({ sheet, data }) => ({
    name: chosen.length === 1 ? name : `${stem} ${sheet}.xlsx`,
    bytes: csvOf(data),
  }));
}
