// The flows that run in every browser. They run in one process, so that they share it.
import "./main.mjs";
import "./stamps.mjs";
import "./last-word.mjs";
import "./files.mjs";
import "./changes.mjs";
import "./reopen.mjs";
import "./in-force.mjs";
import "./typing.mjs";
import "./sequences.mjs";
import "./fleet.mjs";
import "./figures.mjs";
import "./access.mjs";
import "./teach.mjs";
import "./evaluate.mjs";
