// The peer: prints the seconds that uDSV takes to turn a file's bytes into typed columns.
// Starting Node and reading the file from disk are not counted.
import { readFileSync } from "node:fs";
import { inferSchema, initParser } from "udsv";

const bytes = readFileSync(process.argv[2]);
const start = performance.now();
const text = bytes.toString();
const schema = inferSchema(text);
const columns = initParser(schema).typedCols(text);
const seconds = (performance.now() - start) / 1000;
if (schema.cols.some(({ type }) => type === "s")) throw new Error("A column was left as text.");
console.log(JSON.stringify({ seconds, rows: columns[0].length }));
