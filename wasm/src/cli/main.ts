#!/usr/bin/env node
import { version } from "../../../package.json" with { type: "json" };
import { SundialError } from "../error.js";
import { apply } from "./apply.js";
import { type Command, EXIT, helpOf, readCall, wrongCall } from "./arguments.js";
import { evaluate } from "./evaluate.js";
import { check, fix } from "./fix.js";
import { inspect } from "./inspect.js";
import { page } from "./page.js";
import { simulate } from "./simulate.js";
import { aligned, complain, print } from "./terminal.js";
import { complainOf } from "./wording.js";

const COMMANDS = new Map<string, Command>(
  Object.entries({ fix, check, inspect, apply, simulate, evaluate, page }),
);

const overview = () => [
  "Sundial recovers the true timestamps of field loggers from the sun they saw.",
  "",
  "Usage: sundial COMMAND [options]",
  "",
  ...aligned([...COMMANDS].map(([name, { summary }]) => [name, summary])),
  "",
  "  sundial fix log.csv --lat 39.3 --lon -76.6 --after 2023-01-01 --before 2023-12-31 --out fixed",
  "",
  "sundial COMMAND --help lists a command's options, and sundial --version gives the version.",
];

async function main([name, ...args]: string[]): Promise<number> {
  const command = COMMANDS.get((name === "help" ? args[0] : name) ?? "");
  if (name === "help" || [name, ...args].some((arg) => arg === "--help" || arg === "-h")) {
    print(command ? helpOf(command) : overview());
  } else if (name === "--version") {
    print([version]);
  } else if (command) {
    return command.run(readCall(command, args));
  } else {
    const mistake = name === undefined ? "Give a command" : `There is no command "${name}". Give one`;
    throw wrongCall(`${mistake}: ${[...COMMANDS.keys()].join(", ")}. See sundial --help.`);
  }
  return EXIT.done;
}

// Node's own status for an uncaught error is 1, which `check` keeps for a faulty clock.
function fail(error: unknown): number {
  if (error instanceof SundialError) complainOf(error);
  else for (const line of String(error instanceof Error ? error.stack : error).split("\n")) complain(line);
  return EXIT.unusable;
}

void main(process.argv.slice(2))
  .catch(fail)
  .then((status) => {
    process.exitCode = status;
  });
