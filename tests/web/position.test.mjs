import assert from "node:assert/strict";
import { test } from "node:test";
import { readPositions } from "../../web/src/inputs/position.ts";
import { parseZone, zonesNear } from "../../web/src/inputs/zone.ts";

const POSITIONS = [
  ["48.14, 11.58", 48.14, 11.58],
  ["48.14,11.58", 48.14, 11.58],
  ["48,11", 48, 11],
  ["-33.9 151.2", -33.9, 151.2],
  ["(39.3, −76.6)", 39.3, -76.6],
  ["39.3\t-76.6", 39.3, -76.6],
  ["48,14; 11,58", 48.14, 11.58],
  ["48,14 11,58", 48.14, 11.58],
  ["48,14, 11,58", 48.14, 11.58],
  ["39.3 N 76.6 W", 39.3, -76.6],
  ["39.3°N, 76.6°W", 39.3, -76.6],
  ["s33.9 e151.2", -33.9, 151.2],
  ["33.9s 151.2e", -33.9, 151.2],
  ["76.6W 39.3N", 39.3, -76.6],
  ["33.9 South, 151.2 East", -33.9, 151.2],
  [`39°18'00.0"N 76°36'36.0"W`, 39.3, -76.61],
  ["39°18′ N, 76°36′ W", 39.3, -76.6],
  ["N 39° 18.300 W 076° 36.600", 39.305, -76.61],
  ["39° 18' -76° 36'", 39.3, -76.6],
  ["39 18 0 -76 36 36", 39.3, -76.61],
  ["39d18m00s N 76d36m36s W", 39.3, -76.61],
  ["39:18:00N 76:36:36W", 39.3, -76.61],
  ["-0° 30', -0° 15'", -0.5, -0.25],
  ["Lat: 39.3 Lon: -76.6", 39.3, -76.6],
  ["longitude=-76.6, latitude=39.3", 39.3, -76.6],
  ["https://www.google.com/maps/@39.3,-76.6,15z", 39.3, -76.6],
  ["https://www.google.com/maps/place/Pond/@39.1,-76.1,12z/data=!3m1!8m2!3d39.3!4d-76.6", 39.3, -76.6],
  ["https://www.google.com/maps/search/?api=1&query=39.3%2C-76.6", 39.3, -76.6],
  ["https://www.openstreetmap.org/#map=14/39.3/-76.6", 39.3, -76.6],
  ["https://www.openstreetmap.org/?mlat=39.3&mlon=-76.6#map=9/39/-76", 39.3, -76.6],
  ["https://maps.apple.com/?ll=39.3,-76.6&q=Pond", 39.3, -76.6],
  ["https://www.bing.com/maps?cp=39.3%7E-76.6&lvl=11", 39.3, -76.6],
  ["geo:39.3,-76.6;u=10", 39.3, -76.6],
  ["geo:0,0?q=39.3,-76.6(Pond)", 39.3, -76.6],
  ["41.8, - 88.0", 41.8, -88],
  ["- 33.9, − 70.7", -33.9, -70.7],
  ["41.8 ‑88.0", 41.8, -88],
  ["41.8N - 88.0W", 41.8, -88],
  ["41.8N-88.0E", 41.8, 88],
  ["52-29-24N 13-24-00E", 52.49, 13.4],
  ["N52-29.4 W013-24.0", 52.49, -13.4],
  ["52-29-24, -13-24-00", 52.49, -13.4],
  ["[-122.3, 47.6]", 47.6, -122.3],
  ["https://www.arcgis.com/apps/mapviewer/index.html?center=13.4,52.5&level=12", 52.5, 13.4],
  ["https://maps.example.org/arcgis/home/webmap/viewer.html?marker=13.4;52.5;;Pond", 52.5, 13.4],
  ["https://yandex.ru/maps/?ll=37.62%2C55.75&z=10", 55.75, 37.62],
  ["https://yandex.com/maps/?ll=37,55&whatshere%5Bpoint%5D=37.62%2C55.75", 55.75, 37.62],
  ["https://example.org/map?lon=13.4&lat=52.5", 52.5, 13.4],
  ["https://example.org/map?center=-122.3,47.6", 47.6, -122.3],
  ["https://www.google.com/maps/place/39.3,-76.6/@39,-76,9z/data=!3d39.30001!4d-76.6", 39.30001, -76.6],
];

test("a position is read in whatever form it is pasted", () => {
  for (const [text, lat, lon] of POSITIONS) assert.deepEqual(readPositions(text), [{ lat, lon }], text);
});

test("what can mean several places gives each of them", () => {
  const cases = {
    "41.8 - 88.0": "41.8,-88 41.8,88",
    "41.8-88.0": "41.8,-88 41.8,88",
    "[13.4, 52.5]": "13.4,52.5 52.5,13.4",
    "https://example.org/map?center=13.4,52.5": "13.4,52.5 52.5,13.4",
    "https://www.google.com/maps/place/A/data=!3d52.5!4d13.4!3m5!3d48.1!4d11.6": "52.5,13.4 48.1,11.6",
    "https://www.google.com/maps/dir/52.5,13.4/48.1,11.6/@50,12,7z": "52.5,13.4 48.1,11.6",
    "https://www.openstreetmap.org/directions?route=52.5%2C13.4%3B48.1%2C11.6": "52.5,13.4 48.1,11.6",
    "https://yandex.ru/maps/?pt=13.4,52.5~11.6,48.1": "52.5,13.4 48.1,11.6",
  };
  for (const [text, places] of Object.entries(cases)) {
    const read = readPositions(text).map(({ lat, lon }) => `${lat},${lon}`);
    assert.equal(read.join(" "), places, text);
  }
});

test("what is no position is refused, with the reason", () => {
  const refusals = [
    ["95, 10", /Latitude/],
    ["10, 190", /Longitude/],
    ["48.14", /latitude and longitude/],
    ["48°08'", /latitude and longitude/],
    ["48.1, 11.5, 520", /latitude and longitude/],
    ["48, 11, 20", /latitude and longitude/],
    ["48 N 11 S", /latitude and longitude/],
    ["41.8, 88.0-", /latitude and longitude/],
    ["https://www.arcgis.com/apps/mapviewer?center=1491681,6891041,102100", /no coordinates/],
    ["Munich", /latitude and longitude/],
    ["32U 691607 5334760", /latitude and longitude/],
    ["48°70'N 11°30'E", /under 60/],
    ["-48 N 11 E", /not both/],
    ["https://maps.app.goo.gl/abc123", /no coordinates/],
  ];
  for (const [text, reason] of refusals) assert.throws(() => readPositions(text), reason, text);
});

test("a zone is an offset in any usual form, or a name", () => {
  const zones = {
    "UTC-5": "-05:00",
    "GMT+0530": "+05:30",
    "+5.75": "+05:45",
    utc: "+00:00",
    "UTC−03:30": "-03:30",
  };
  for (const [text, zone] of Object.entries(zones)) assert.equal(parseZone(text), zone);
  assert.equal(parseZone("america/new york"), "America/New_York");
  for (const text of ["CST", "+15", "5", "Europe/Nowhere"])
    assert.throws(() => parseZone(text), /Give an offset/);
});

test("the zones offered for a site are its standard time, its summer time and its name", () => {
  assert.deepEqual(zonesNear({ lat: -37.8, lon: 145 }), ["+10:00", "+11:00", "Australia/Melbourne"]);
  assert.deepEqual(zonesNear({ lat: -1.3, lon: 36.8 }), ["+03:00"]);
});
