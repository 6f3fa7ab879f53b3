import assert from "node:assert/strict";
import {
  assertTrueTimes,
  column,
  fileOf,
  linesOf,
  rebooted,
  SITE,
  settingsFile,
  simulate,
  wrongZone,
} from "../logs.mjs";
import { flow } from "../user.mjs";

const known = settingsFile(wrongZone.settings);
const [header, ...rows] = linesOf(wrongZone.log.text);

flow("a question that the file leaves open is asked, and its answer is used", async (user) => {
  const oneDay = rows
    .filter((row) => row.startsWith("2023-03-04"))
    .map((row) => row.replace("2023-03-04", "04/03/2023"));
  await user.drop(fileOf("day.csv", [header, ...oneDay]), known);
  const question = user.page.getByRole("region", { name: "Questions about day.csv" });
  await question.getByRole("button", { name: /day first/ }).click();
  await user.settled();
  assert.match(column(await user.corrected(), "utc_time")[72], /^2023-03-04/);
});

flow("columns are chosen on a preview, and two downloads are joined", async (user) => {
  const half = rows.length / 2;
  await user.drop(
    fileOf("a.csv", [header, ...rows.slice(0, half + 50)]),
    fileOf("b.csv", [header, ...rows.slice(half)]),
    known,
  );
  await user.sees("2 loggers");
  for (const name of ["a.csv", "b.csv"]) {
    await user.press(`Columns of ${name}`);
    await user.type("Logger", "pond");
    await user.press("Done");
  }
  const files = await user.unzip("All as a zip");
  assert.deepEqual(
    JSON.parse(files["report.json"]).loggers.map(({ files }) => files),
    [["a.csv", "b.csv"]],
  );
  assert.equal(
    column(files["b.corrected.csv"], "utc_time").at(-1),
    column(wrongZone.truth.text, "utc").at(-1),
  );

  await user.press("Remove b.csv");
  await user.press("Columns of a.csv");
  const used = () => user.page.locator("dialog th.used").allInnerTexts();
  assert.ok((await used()).includes("Light\nlight_lux"));
  await user.choose("Light", "None");
  assert.ok(!(await used()).includes("Light\nlight_lux"));
  await user.press("Done");
  await user.sees("this shows temperature");
});

flow("anchors and a table of sites are known by their content", async (user) => {
  const { log, truth, anchors } = simulate({
    seed: 4,
    start: "2023-04-01",
    days: 50,
    clock: "counter",
    anchors: 8,
    bad_anchors: 1,
  });
  await user.drop(
    log,
    { ...anchors, name: "notes.csv" },
    fileOf("places.csv", ["logger,lat,lon", "logger-1,48.1,11.6"]),
  );
  await user.sees("in or near Germany");
  assertTrueTimes(await user.corrected(), truth, 5);
});

flow("a position in the file's header is used, and its pair of times is offered", async (user) => {
  const lastStamp = rows.at(-1).split(",")[0];
  const lastTime = column(wrongZone.truth.text, "utc").at(-1).replace("T", " ").replace("Z", "");
  const preamble = [
    `Stoptime RTC: ${lastStamp}`,
    `Stoptime reference: ${lastTime}`,
    "Latitude: 48.1",
    "Longitude: 11.6",
  ];
  await user.drop(fileOf("tag.csv", [...preamble, header, ...rows]));
  await user.sees("in or near Germany");
  assert.equal(await user.button(/^Take back/).count(), 0);
  await user.press("Use this");
  await user
    .button(`Take back: When the clock read ${lastStamp}, the true time was ${lastTime} UTC.`)
    .waitFor();
  assert.equal(await user.button("Use this").count(), 0);
});

flow("bad files do not stop a good one, and markup in names stays text", async (user) => {
  const markup = "<img src=x onerror=document.title='broken'><b>bold";
  const log = fileOf(`${markup}.csv`, [header.replace("temperature_c", "<b>temperature</b>"), ...rows]);
  await user.drop(
    fileOf("empty.csv", []),
    log,
    fileOf("<b>letter.txt", ["Dear all,", "see you soon."]),
    { name: "x.json", text: "{" },
    known,
  );
  const problems = await user.page.getByRole("list", { name: "Files that could not be used" }).innerText();
  for (const name of ["empty.csv", "<b>letter.txt", "x.json"]) assert.ok(problems.includes(name), problems);
  assertTrueTimes(await user.corrected(), wrongZone.truth, 0);

  const report = await user.download("Report");
  await user.press(`Columns of ${log.name}`);
  await user.sees("<b>temperature</b>");
  assert.equal(await user.page.locator("b, img[onerror]").count(), 0);

  await user.page.goto("about:blank");
  await user.page.setContent(report.text);
  await user.sees(log.name);
  assert.equal(await user.page.locator("b, img[onerror], script").count(), 0);
  assert.ok((await user.page.locator("figure svg").count()) > 3);
  await user.assertAccessible();
});

flow("the dates are asked for in one place, beside a file that is refused", async (user) => {
  await user.drop(rebooted.log, fileOf("notes.txt", ["no data here"]), settingsFile(SITE));
  await user.sees("Roughly when did the logger run?");
  assert.equal(await user.field("Switched on after").count(), 1);
  await user.type("Switched on after", "2023-01-01");
  await user.press("Find the times");
  assert.equal(await user.field("Switched on after").inputValue(), "2023-01-01");
});
