// The flows run in one process, so that they share one browser.
import "./flows/main.mjs";
import "./flows/stamps.mjs";
import "./flows/last-word.mjs";
import "./flows/files.mjs";
import "./flows/changes.mjs";
import "./flows/reopen.mjs";
import "./flows/in-force.mjs";
import "./flows/typing.mjs";
import "./flows/sequences.mjs";
import "./flows/fleet.mjs";
import "./flows/figures.mjs";
import "./flows/strain.mjs";
import "./flows/access.mjs";
import "./flows/teach.mjs";
import "./flows/evaluate.mjs";
import "./flows/offline.mjs";
