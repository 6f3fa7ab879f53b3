// Files whose reading takes both the unpacking and the core, or several files.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createSundial } from "../../wasm/dist/node.js";
import { workbook } from "./packed.mjs";
import { rowsOf, textOf } from "./support.mjs";

const LOG = "Zeit;Intensität\n2024-05-17 04:00;1,5\n2024-05-17 04:10;2,5\n";

async function inspected(name, bytes) {
  const sundial = await createSundial();
  const [table] = await sundial.addFile(name, bytes);
  return sundial.inspect(table);
}

test("unwritten flash is no data, and UTF-16 needs no mark", async () => {
  const tail = Buffer.alloc(2_000_000, 0xff);
  for (const bytes of [
    Buffer.concat([Buffer.from(LOG), tail]),
    Buffer.concat([Buffer.from(LOG, "latin1"), tail]),
    Buffer.from(LOG, "utf16le"),
  ]) {
    const { rows, columns, light_max, other_lines } = await inspected("log.csv", bytes);
    assert.deepEqual([rows, columns, light_max, other_lines], [2, ["Zeit", "Intensität"], 2.5, 0]);
  }
});

test("METER's workbook has its zone and position on another sheet", async () => {
  const readings = Array.from({ length: 30 }, (_, row) => [
    { serial: 45429 + row / 96 },
    0.25,
    20 + row / 10,
  ]);
  const head = [
    ["z6-01234", "Port 1", "Port 1"],
    ["Records: 30", "TEROS 12", "TEROS 12"],
    ["Timestamp", "15 cm m³/m³ Water Content", "15 cm °C Soil Temperature"],
  ];
  const Metadata = [
    ["Location", "Latitude", "38.5"],
    ["", "Longitude", "-121.75"],
    ["", "Time Zone", "UTC-7"],
  ];
  const sheets = {
    "Processed Data Config 1": [...head, ...readings],
    "Raw Data Config 1": readings,
    Metadata,
  };
  const { rows, utc_offset_min, lon, serial, temperature_column } = await inspected(
    "a.xlsx",
    workbook(sheets),
  );
  assert.deepEqual(
    [rows, utc_offset_min, lon, serial, temperature_column],
    [30, -420, -121.75, "z6-01234", 3],
  );
});

test("each joined download has local_time in its own offset", async () => {
  const sundial = await createSundial();
  for (const [name, day, offset] of [
    ["summer.csv", "2021-07-14", "-04:00"],
    ["winter.csv", "2021-12-14", "-05:00"],
  ]) {
    const header = `"Date Time, GMT${offset}","Temp, °C (LGR S/N: 1234567)"\n`;
    await sundial.addFile(name, Buffer.from(`${header}${day} 10:00,5\n${day} 11:00,6\n${day} 12:00,7\n`));
  }
  assert.equal(sundial.solve({ lat: 42, lon: -72 }).loggers.length, 1);
  const [first] = rowsOf(textOf(sundial.correctedFile("winter.csv")));
  assert.deepEqual([first.utc_time, first.local_time], ["2021-12-14T15:00:00Z", "2021-12-14 10:00:00"]);
});
