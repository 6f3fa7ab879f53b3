import "./flows/all.mjs";
// Only in Chromium can a test choose a folder, and reach into workers and the developer tools.
import "./flows/folder.mjs";
import "./flows/strain.mjs";
import "./flows/offline.mjs";
