import assert from "node:assert/strict";
import { test } from "node:test";
import { parsePosition } from "../../web/src/inputs/position.ts";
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
];

test("a position is read in whatever form it is pasted", () => {
  for (const [text, lat, lon] of POSITIONS) assert.deepEqual(parsePosition(text), { lat, lon }, text);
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
    ["Munich", /latitude and longitude/],
    ["32U 691607 5334760", /latitude and longitude/],
    ["48°70'N 11°30'E", /under 60/],
    ["-48 N 11 E", /not both/],
    ["https://maps.app.goo.gl/abc123", /no coordinates/],
  ];
  for (const [text, reason] of refusals) assert.throws(() => parsePosition(text), reason, text);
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
