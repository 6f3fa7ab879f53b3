// Over random edits and undos, the page's result is that of a fresh solve of its saved settings, and Undo
// restores the whole of an earlier result. SUNDIAL_SEEDS=20 tries more.
import assert from "node:assert/strict";
import { createSundial, parseSettings } from "../../../wasm/dist/node.js";
import { column, settingsFile, simulate } from "../logs.mjs";
import { flow } from "../user.mjs";

const SEEDS = Number(process.env.SUNDIAL_SEEDS ?? 2);
const STEPS = 12;

function picker(seed) {
  let state = seed * 7919;
  return (items) => {
    state = (state * 48271) % 2147483647;
    return items[Math.floor(state / 7) % items.length];
  };
}

/** Things that a user may do. Each says where its control is, since not every state has them all. */
function actionsOn(user, pick, truth) {
  const press = (name) => [user.button(name).last(), (button) => button.click()];
  const type = (label, texts) => [user.field(label), () => user.type(label, pick(texts))];
  return [
    type("Position", ["48.1, 11.6", "48.3, 12", "47, 11"]),
    type(/^Zone (the clock|for local)/, ["+01:00", "-02:00", "Europe/Berlin", ""]),
    type("Blank times with a time margin over (minutes)", ["3", "20", ""]),
    [user.field("The true time was"), () => user.pinLastRow(pick(column(truth.text, "utc").slice(-30)))],
    [
      user.field(/^Know the first day/),
      async () => {
        await user.type(/^Know the first day/, pick(["2023-04-01", "2023-04-09", "2019-01-01"]));
        await user.press("Use this date");
      },
    ],
    [
      user.button(/^Columns of/).first(),
      async () => {
        await pick(await user.button(/^Columns of/).all()).click();
        await user.type("Logger", pick(["pond", "pond", ""]));
        await user.press("Done");
      },
    ],
    press(/^Keep the logger's own clock/),
    press(/^Take back/),
    press(/^Put .* before/),
    [user.button(/^Remove logger/).nth(1), (button) => button.click()],
  ];
}

/** The page's report and settings, once they are shown to be those of a fresh solve. Null with no result. */
async function checkedState(user, logs) {
  await user.unfoldAll();
  if (!(await user.button("report.json").count())) return null;
  const [report, saved] = [
    (await user.download("report.json")).text,
    (await user.download("Settings and edits")).text,
  ];
  const settings = parseSettings(saved);
  const fresh = await createSundial();
  for (const name of Object.keys(settings.files))
    await fresh.addFile(name, Buffer.from(logs.find((log) => log.name === name).text));
  assert.deepEqual(JSON.parse(report), fresh.solve(settings));
  const file = await user.saved(() =>
    user
      .button(/^Download .*corrected/)
      .first()
      .click(),
  );
  const input = JSON.parse(report).inputs.find(({ output }) => output === file.name);
  assert.equal(file.text, Buffer.concat([...fresh.correctedFile(input.name)]).toString());
  return { report, saved };
}

for (let seed = 1; seed <= SEEDS; seed++) {
  flow(`edits and undos in random order give the result of a fresh solve (seed ${seed})`, async (user) => {
    const clock = seed % 2 ? "counter" : "datetime";
    const { logs, truth, settings } = simulate({
      seed,
      start: "2023-04-01",
      days: 12,
      interval_s: 3600,
      clock,
      loggers: 3,
    });
    const pick = picker(seed);
    await user.drop(...logs, settingsFile(settings));
    const states = [await checkedState(user, logs)];
    const undo = async () => {
      await user.press(/^Undo/);
      states.pop();
      assert.deepEqual(await checkedState(user, logs), states.at(-1));
    };
    for (let step = 0; step < STEPS; step++) {
      if (states.length > 1 && pick([true, false, false, false])) await undo();
      const open = [];
      for (const action of actionsOn(user, pick, truth))
        if ((await action[0].isVisible()) && (await action[0].isEnabled())) open.push(action);
      const [control, act] = pick(open);
      await act(control);
      await user.settled();
      const state = await checkedState(user, logs);
      // Saying the same thing again is no edit.
      if (!state || state.saved !== states.at(-1)?.saved) states.push(state);
      if (!state) await undo();
    }
    while (states.length > 1) await undo();
  });
}
