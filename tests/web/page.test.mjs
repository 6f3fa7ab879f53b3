import "./flows/all.mjs";
// These reach into Chromium's workers and its developer tools.
import "./flows/strain.mjs";
import "./flows/offline.mjs";
