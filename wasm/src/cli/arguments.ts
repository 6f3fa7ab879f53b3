// Reads a command's arguments by its table of options, and writes its help from the same table.
import { parseArgs } from "node:util";
import { SundialError } from "../error.js";
import { aligned } from "./terminal.js";

export interface Option {
  name: string;
  /** What the help calls its value. An option without one is a switch. */
  value?: string;
  help: string;
}

export interface OptionGroup {
  title: string;
  options: readonly Option[];
}

/** An option as it was given. A switch has the empty value. */
export interface Given {
  name: string;
  value: string;
}

export interface Call {
  paths: string[];
  /** In the order given. */
  options: Given[];
}

export interface Command {
  usage: string;
  summary: string;
  groups: readonly OptionGroup[];
  notes?: readonly string[];
  /** Returns the exit status. */
  run(call: Call): Promise<number>;
}

export const EXIT = { done: 0, fault: 1, unusable: 2, cannotJudge: 3 } as const;

export function wrongCall(message: string): SundialError {
  return new SundialError("wrong_call", message);
}

function unknownOption(rawName: string, known: readonly Option[]): SundialError {
  const typed = rawName.replace(/^-+/, "").replaceAll("_", "-");
  const near = known.filter(({ name }) => typed.length > 1 && (name.includes(typed) || typed.includes(name)));
  const hint =
    near.length > 0 ? `Did you mean ${near.map(({ name }) => `--${name}`).join(" or ")}?` : "See --help.";
  return wrongCall(`This command has no option ${rawName}. ${hint}`);
}

export function readCall(command: Command, args: string[]): Call {
  const known = command.groups.flatMap((group) => group.options);
  // Strict parsing would refuse a negative number as a value, so the checks are made here.
  const { tokens } = parseArgs({
    args,
    options: Object.fromEntries(
      known.map(({ name, value }) => [name, { type: value ? "string" : "boolean" }]),
    ),
    strict: false,
    tokens: true,
  });
  const call: Call = { paths: [], options: [] };
  for (const token of tokens) {
    if (token.kind === "positional") call.paths.push(token.value);
    if (token.kind !== "option") continue;
    const option = known.find(({ name }) => name === token.name);
    if (!option) throw unknownOption(token.rawName, known);
    const missing = !token.value || (!token.inlineValue && token.value.startsWith("--"));
    if (option.value && missing)
      throw wrongCall(`--${option.name} needs a value: --${option.name} ${option.value}`);
    if (!option.value && token.value !== undefined) throw wrongCall(`--${option.name} takes no value.`);
    call.options.push({ name: option.name, value: token.value ?? "" });
  }
  return call;
}

export function allOf(call: Call, name: string): string[] {
  return call.options.filter((option) => option.name === name).map((option) => option.value);
}

/** The last value given. */
export function lastOf(call: Call, name: string): string | undefined {
  return allOf(call, name).at(-1);
}

export function has(call: Call, name: string): boolean {
  return lastOf(call, name) !== undefined;
}

export function required(call: Call, name: string, what: string): string {
  const value = lastOf(call, name);
  if (value === undefined) throw wrongCall(`Give --${name}: ${what}.`);
  return value;
}

export function toNumber({ name, value }: Given): number {
  const text = value.trim().replace("\u2212", "-");
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) return Number(text);
  throw wrongCall(`--${name} takes a number with a decimal point, and "${value}" is not one.`);
}

export function helpOf(command: Command): string[] {
  const describe = ({ name, value, help }: Option) => [`--${name} ${value ?? ""}`, help];
  return [
    `Usage: sundial ${command.usage}`,
    "",
    command.summary,
    ...command.groups.flatMap(({ title, options }) => ["", title, ...aligned(options.map(describe))]),
    ...(command.notes ? ["", ...command.notes] : []),
  ];
}
