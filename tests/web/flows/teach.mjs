import assert from "node:assert/strict";
import { flow, PAGE } from "../user.mjs";

async function open(user, sliders) {
  await user.page.goto(`${PAGE}#teach?${sliders}`);
  await user.findsDrawn(/^Before/);
  await user.settled();
}

const sliderText = (user, label) => user.field(label).getAttribute("aria-valuetext");
const answerOf = (user, name) => user.page.getByRole("row", { name }).getByRole("cell").first().innerText();
const daysIn = (text) => (text === "the right day" ? 0 : Number.parseInt(text, 10));

flow("a learner finds the date by hand, step by step, and is then shown the truth", async (user) => {
  await open(user, "days=270&interval=30");
  assert.equal(await user.page.locator(".steps > li").count(), 1);
  await user.press(/^Next/);
  await user.findsDrawn("Light, day by day");
  await user.press(/^Next/);
  await user.findsDrawn("The logger's days on the sun's year", "How well each date fits");

  const rho = async () =>
    Number((await sliderText(user, "Drag the first day")).split("= ")[1].replace("−", "-"));
  const atFirst = await rho();
  await user.press("Jump to the highest ρ");
  const atPeak = await rho();
  assert.ok(atPeak > 0.99 && atPeak > atFirst, `ρ went from ${atFirst} to ${atPeak}`);
  for (let day = 0; day < 12; day++) await user.field("Drag the first day").press("ArrowRight");
  assert.ok((await rho()) < atPeak);

  await user.press(/^Next/);
  await user.press(/^Next/);
  await user.findsDrawn("Noon", /^Lag/);
  assert.equal(await user.page.getByText("The logger started on").count(), 0);
  await user.press("Reveal the truth");
  await user.findsDrawn(/^After/);
  assert.ok(daysIn(await answerOf(user, /^Twilight/)) <= 1);
  assert.ok(daysIn(await answerOf(user, /^Length of day/)) <= 2);
  assert.match(await answerOf(user, /^Yours/), /^1[0-4] days late$/);
  await user.assertAccessible();
});

flow("a link restores the sliders, and a garbled one does no harm", async (user) => {
  await open(user, "lat=1e9&days=soon&cloud=33");
  assert.equal(await sliderText(user, "Latitude"), "70° N");
  assert.equal(await sliderText(user, "Length"), "90 days");
  await user.field("Latitude").press("Home");
  await user.field("Cloud").press("ArrowRight");
  await user.page.waitForURL(/lat=-70.*cloud=40/);
  await user.page.reload();
  assert.equal(await sliderText(user, "Latitude"), "70° S");
  assert.equal(await sliderText(user, "Cloud"), "40%");
});

flow(
  "the map of day error starts coarse and sharpens, on a dark phone",
  async (user) => {
    await open(user, "days=30&interval=60");
    await user.sees("borrows its colour");
    await user.page.locator(".error-map td[data-shade]").nth(95).waitFor();
    await user.page.waitForFunction(() => !document.querySelector(".error-map td:empty"));
    const typicalError = async (latitude) => {
      const cells = await user.page.getByRole("row", { name: latitude }).getByRole("cell").allInnerTexts();
      return cells.map((text) => Number(text) || (text === "0" ? 0 : Infinity)).sort((a, b) => a - b)[6];
    };
    assert.ok((await typicalError(/^50° N/)) < (await typicalError(/^0°/)));
    const byTwilight = await typicalError(/^50° N/);
    await user.press("Length of day");
    assert.ok((await typicalError(/^50° N/)) > byTwilight);
    await user.assertAccessible();
  },
  { viewport: { width: 360, height: 740 }, colorScheme: "dark" },
);

flow("under the midnight sun a step says why it fails", async (user) => {
  await open(user, "lat=70&month=6&days=7&cloud=100&canopy=100&seed=2");
  await user.press(/^Next/);
  await user.press(/^Next/);
  await user.sees("This step fails here");
});

flow("the measured days can be dragged", async (user) => {
  await open(user, "days=90&interval=30");
  await user.press(/^Next/);
  await user.press(/^Next/);
  await user.findsDrawn("The logger's days on the sun's year");
  const day = async () => Number(await user.field("Drag the first day").inputValue());
  const atFirst = await day();
  const frame = user.plot("The logger's days on the sun's year").locator(".plot-frame");
  await frame.scrollIntoViewIfNeeded();
  const { x, y } = await frame.boundingBox();
  const { mouse } = user.page;
  await mouse.move(x + 100, y + 80);
  await mouse.down();
  await mouse.move(x + 130, y + 80, { steps: 3 });
  const halfway = await day();
  await mouse.move(x + 160, y + 80, { steps: 3 });
  await mouse.up();
  assert.ok(halfway > atFirst + 10, "the days did not follow the pointer");
  assert.ok(Math.abs((await day()) - atFirst - 2 * (halfway - atFirst)) <= 2);
});

flow("starting the lesson again forgets the learner's date", async (user) => {
  await open(user, "days=90&interval=30");
  const advance = async (steps) => {
    for (let step = 0; step < steps; step++) await user.press(/^(Next|Reveal|Hide the truth)/);
  };
  await advance(2);
  const atFirst = await sliderText(user, "Drag the first day");
  await user.press("Jump to the highest ρ");
  await advance(6);
  assert.equal(await sliderText(user, "Drag the first day"), atFirst);
});
