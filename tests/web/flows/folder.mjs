import assert from "node:assert/strict";
import { join } from "node:path";
import { byCommand, fileOf, inFolder, linesOf, simulate } from "../logs.mjs";
import { flow } from "../user.mjs";

const { logs } = simulate({
  seed: 9,
  start: "2023-04-01",
  days: 20,
  interval_s: 1800,
  clock: "datetime",
  loggers: 2,
});

/** Two overlapping downloads of each logger, of the same names, among files that are no logs. */
const season = [
  ...logs.flatMap(({ text }, at) => {
    const [header, ...rows] = linesOf(text);
    const site = ["pond", "ridge"][at];
    return [
      fileOf(`season/${site}/1.csv`, [header, ...rows.slice(0, 500)]),
      fileOf(`season/${site}/2.csv`, [header, ...rows.slice(450)]),
    ];
  }),
  fileOf("season/notes.txt", ["Changed the batteries."]),
  fileOf("season/pond/site.jpg", ["a picture"]),
];

flow(
  "a folder is joined by its folders, gives the command's series, and opens again from its zip",
  async (user) => {
    await inFolder(season, async (folder) => {
      await user.page.locator("input[webkitdirectory]").setInputFiles(join(folder, "season"));
      await user.sees("4 logs in 4 loggers");
      await user.type("Position", "48.1, 11.6");
      await user.press("Find the times");
      await user.choose("Join downloads by", "their folder");
      await user.sees("4 logs in 2 loggers");
      await user.sees("2 files passed over");
      assert.equal(await user.page.getByRole("list", { name: "Files that could not be used" }).count(), 0);
      await user.assertAccessible();

      await user.press("ridge");
      const merged = await user.download("Download one merged series");
      const call = "fix season --lat 48.1 --lon 11.6 --logger-from folder --merge";
      assert.equal(merged.text, await byCommand(season, call, "merged/ridge.csv"));
      const zip = await user.download("Download all as a zip");
      assert.equal(
        await byCommand([zip], `fix ${zip.name}`, "summary.csv"),
        await byCommand(season, call, "summary.csv"),
      );
      await user.press("Start over");
      await user.drop(zip);
      assert.ok(
        (await user.download("Download all as a zip")).bytes.equals(zip.bytes),
        "the two zips differ",
      );
    });
  },
);

flow("a dropped folder gives all its files, at any depth", async (user) => {
  // Chromium lists a folder a hundred entries at a time.
  const pictures = Array.from({ length: 120 }, (_, at) => fileOf(`season/ridge/${at}.jpg`, ["a picture"]));
  const hidden = { ...season[0], name: "season/pond/.ipynb_checkpoints/1-checkpoint.csv" };
  await inFolder([...season, ...pictures, hidden], async (folder) => {
    const tools = await user.page.context().newCDPSession(user.page);
    const data = { items: [], files: [join(folder, "season")], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await tools.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
    await user.sees("4 logs in 4 loggers");
    await user.sees("123 files passed over");
  });
});

flow("among many loggers, the zip is in sight and so is the verdict of the one chosen", async (user) => {
  const many = simulate({ seed: 9, days: 8, interval_s: 1800, clock: "datetime", loggers: 30 });
  await user.drop(...many.logs);
  await user.type("Position", "48.1, 11.6");
  await user.press("Find the times");
  const inSight = (part) =>
    part.evaluate((element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return top >= 0 && bottom <= innerHeight;
    });
  await user.page.evaluate(() => scrollTo(0, 0));
  assert.ok(await inSight(user.button("Download all as a zip").first()));
  await user.press("logger-17");
  assert.match(await user.verdict(), /logger-17/);
  assert.ok(await inSight(user.page.locator("#verdict")));
  assert.ok(await inSight(user.button("logger-17")));
});

flow("a question that several files share is asked once", async (user) => {
  const days = logs.map(({ name, text }) => {
    const [header, ...rows] = linesOf(text);
    const day = rows.filter((row) => row.startsWith("2023-04-03"));
    return fileOf(name, [header, ...day.map((row) => row.replace("2023-04-03", "03/04/2023"))]);
  });
  await user.drop(...days);
  await user.sees("A question about logger-1.csv and logger-2.csv");
  await user.press(/day first/);
  assert.equal(await user.page.getByText("A question about").count(), 0);
});
