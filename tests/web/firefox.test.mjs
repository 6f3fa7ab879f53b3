import { test } from "node:test";
import { findFirefox } from "../../scripts/browser.mjs";

if (findFirefox()) {
  process.env.SUNDIAL_BROWSER = "firefox";
  await import("./flows/all.mjs");
} else {
  test("the page works in Firefox", {
    skip: "Firefox was not found: install it, or name it in SUNDIAL_FIREFOX",
  });
}
