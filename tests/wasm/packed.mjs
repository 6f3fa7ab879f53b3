// Small archives and workbooks.
import { strToU8, zipSync } from "fflate";

export const zipOf = (files, level = 6) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, file]) => [path, typeof file === "string" ? strToU8(file) : file]),
    ),
    { level },
  );

/** A cell is text, a number, `{ serial }` for a date, or `{ days }` for a duration. A null sheet is a chart. */
export function workbook(sheets, properties = "") {
  const cell = (value, column, row) => {
    const place = `r="${String.fromCharCode(65 + column)}${row}"`;
    if (typeof value === "string") return `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`;
    if (value.days) return `<c ${place} s="2"><v>${value.days}</v></c>`;
    return `<c ${place} s="${value.serial === undefined ? 0 : 1}"><v>${value.serial ?? value}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, j, i + 1)).join("")}</row>`;
  const names = Object.keys(sheets);
  const schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="${schema}/${type}" Target="${target}"/>`;
  const listed = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`).join("");
  const relations = names
    .map((name, i) =>
      relation(`s${i}`, sheets[name] ? "worksheet" : "chartsheet", `worksheets/sheet${i}.xml`),
    )
    .join("");
  const duration = Object.values(sheets)
    .flat(2)
    .some((value) => value?.days)
    ? '<xf numFmtId="46"/>'
    : "";
  return zipOf({
    "xl/workbook.xml": `<workbook xmlns:r="${schema}">${properties}<sheets>${listed}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relations}${relation("t", "styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/>${duration}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${(sheets[name] ?? []).map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
  });
}
