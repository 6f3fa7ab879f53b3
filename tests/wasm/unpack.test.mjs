import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync, strFromU8, strToU8 } from "fflate";
import { Allowance } from "../../wasm/src/unpack/limits.ts";
import { checkSize, isPacked, unpack } from "../../wasm/src/unpack.ts";
import { workbook, zipOf } from "./packed.mjs";

const LOG = "time,light\n2024-05-17 04:20,5\n";
const texts = async (name, bytes) =>
  (await unpack(name, bytes))
    .filter((table) => !table.passedOver)
    .map((table) => [table.name, strFromU8(table.bytes)]);

test("text passes through, and gzip loses its ending", async () => {
  assert.equal(isPacked(strToU8(LOG)), false);
  assert.deepEqual(await texts("a.csv", strToU8(LOG)), [["a.csv", LOG]]);
  assert.deepEqual(await texts("a.csv.gz", gzipSync(strToU8(LOG))), [["a.csv", LOG]]);
});

test("a zip gives its logs, packed or stored, and nothing else", async () => {
  const long = LOG.repeat(5000);
  const files = {
    "site/a.csv": long,
    "site/a.hobo": "HOBO",
    "site/b.csv.gz": gzipSync(strToU8(LOG)),
    "__MACOSX/site/._a.csv": "x",
    "README.txt": "x",
    "map.png": "x",
  };
  for (const level of [0, 6]) {
    assert.deepEqual(await texts("all.zip", zipOf(files, level)), [
      ["site/a.csv", long],
      ["site/b.csv", LOG],
    ]);
  }
});

test("a workbook gives its sheet of readings, with dates to the second", async () => {
  const bytes = workbook({
    Details: [["Serial", 1234]],
    Data: [
      ["Date", "Time", "Light, lux"],
      [{ serial: 45429.18063657407 }, { serial: 0.5 }, 0.30000000000000004],
    ],
  });
  assert.deepEqual(await texts("a.xlsx", bytes), [
    ["a.xlsx", 'Date,Time,"Light, lux"\n2024-05-17 04:20:07,12:00:00,0.3\n'],
  ]);
});

test("each sheet of readings is a table, in either date system", async () => {
  const rows = [[{ serial: 43967.5 }, 7]];
  for (const flag of ["1", "true"]) {
    const bytes = workbook({ North: rows, Chart: null, South: rows }, `<workbookPr date1904="${flag}"/>`);
    assert.deepEqual(await texts("a.xlsx", bytes), [
      ["a North.xlsx", "2024-05-17 12:00:00,7\n"],
      ["a South.xlsx", "2024-05-17 12:00:00,7\n"],
    ]);
  }
});

test("a duration keeps its whole days, in either date system", async () => {
  for (const properties of ["", '<workbookPr date1904="1"/>']) {
    const bytes = workbook({ Data: [[{ days: 0.25 }, { days: 2.125 }, { days: 2000 }]] }, properties);
    assert.deepEqual(await texts("a.xlsx", bytes), [["a.xlsx", "06:00:00,51:00:00,48000:00:00\n"]]);
  }
});

test("a sheet of notes gives its zone and position, unless it has several", async () => {
  const Data = [[{ serial: 45429.5 }, 7]];
  const notes = async (Metadata) =>
    (await texts("a.xlsx", workbook({ Data, Metadata })))[0][1].match(/^#.*/gm);
  assert.deepEqual(
    await notes([
      ["Location", "Latitude", 38.5],
      ["", "Time Zone", "UTC-7"],
    ]),
    ["# Time Zone: UTC-7", "# Latitude: 38.5"],
  );
  assert.deepEqual(
    await notes([
      ["Timezone", "Site"],
      ["+01:00", "a"],
    ]),
    ["# Timezone: +01:00"],
  );
  assert.equal(
    await notes([
      ["Site", "Timezone"],
      ["a", "+01:00"],
      ["b", "+02:00"],
    ]),
    null,
  );
});

test("text in other encodings becomes UTF-8", async () => {
  const rows = "\n2024-05-17 04:20,5,1\n".repeat(300);
  const headers = {
    "Zeit,Temp (°C),Intensität": Buffer.from("Zeit,Temp (°C),Intensität", "latin1"),
    "time,air – shade,cost €": Buffer.from("time,air \x96 shade,cost \x80", "latin1"),
    "日時,温度,照度": Buffer.from("93fa8e9e2c89b793782c8fc69378", "hex"),
    "日期,时间,温度": Buffer.from("c8d5c6da2ccab1bce42ccec2b6c8", "hex"),
  };
  for (const [header, bytes] of Object.entries(headers))
    assert.deepEqual(await texts("a.csv", Buffer.concat([bytes, Buffer.from(rows)])), [
      ["a.csv", header + rows],
    ]);
  const wide = Buffer.from(`\uFEFFtime,°C,lux${rows}`, "utf16le");
  for (const bytes of [wide, Buffer.from(wide).swap16()])
    assert.deepEqual(await texts("a.csv", bytes), [["a.csv", `time,°C,lux${rows}`]]);
});

test("memory that runs out while unpacking is not taken for damage", async () => {
  const fail = () => Promise.reject(new RangeError("Array buffer allocation failed"));
  await assert.rejects(new Allowance("a.zip", 100).collect("a.zip", fail), { code: "out_of_memory" });
});

test("bombs are refused, whatever their directory claims", async () => {
  const zeros = new Uint8Array(30_000_000);
  await assert.rejects(unpack("a.gz", gzipSync(zeros)), { code: "zip_bomb" });
  const zip = zipOf({ "a.csv": zeros });
  await assert.rejects(unpack("a.zip", zip), { code: "zip_bomb" });
  new DataView(zip.buffer).setUint32(Buffer.from(zip).lastIndexOf("PK\x01\x02") + 24, 100, true);
  await assert.rejects(unpack("a.zip", zip), { code: "damaged_archive" });
  assert.throws(() => checkSize("a.csv", 1_000_000_001), { code: "too_large" });
});

test("a workbook with one far cell is refused before it fills memory", async () => {
  const sheet =
    '<worksheet><sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData></worksheet>';
  const bytes = zipOf({ "xl/workbook.xml": "<workbook/>", "xl/worksheets/sheet1.xml": sheet });
  await assert.rejects(unpack("a.xlsx", bytes), { code: "too_large" });
});

test("damage is noticed, be it a cut or one changed digit", async () => {
  const gzip = gzipSync(strToU8(LOG));
  await assert.rejects(unpack("a.gz", gzip.subarray(0, gzip.length - 10)), { code: "damaged_archive" });
  const zip = zipOf({ "a.csv": LOG }, 0);
  await assert.rejects(unpack("a.zip", zip.subarray(0, zip.length - 30)), { code: "damaged_archive" });
  zip[Buffer.from(zip).indexOf("2024")] = "3".charCodeAt(0);
  await assert.rejects(unpack("a.zip", zip), { code: "damaged_archive" });
});

test("other archives are refused with a way out", async () => {
  await assert.rejects(unpack("a.ods", zipOf({ "content.xml": "x" })), /Save it as \.xlsx or CSV/);
  await assert.rejects(unpack("a.zip", zipOf({ "a.png": "x" })), { code: "empty_file" });
  await assert.rejects(unpack("a.xls", Buffer.from("d0cf11e0a1b1", "hex")), { code: "old_excel" });
  const nested = [1, 2, 3, 4].reduce((bytes) => gzipSync(bytes), strToU8(LOG));
  await assert.rejects(unpack("a.gz", nested), { code: "unsupported_archive" });
});
