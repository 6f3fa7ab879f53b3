// All that the command prints goes through here, so that text from a file cannot steer the terminal.
import type { ProgressListener } from "../types/api.js";

/** Control characters, and those that reverse the direction of text. */
const UNSAFE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
/** Work that ends sooner than this shows no progress, and the line is redrawn no more often. */
const PROGRESS_PAUSE_MS = 200;

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const safe = (line: string) => line.replace(UNSAFE, escaped);

let progressShown = false;
let progressAt = 0;

export function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
}

function write(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  clearProgress();
  // A reader that leaves early, as `head` does, is no failure.
  if (stream.listenerCount("error") === 0) stream.on("error", () => {});
  stream.write(lines.map((line) => `${safe(line)}\n`).join(""));
}

export function print(lines: readonly string[]): void {
  write(process.stdout, lines);
}

/** The escapes are JSON's own, so the value reads back the same. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2).split("\n"));
}

export function complain(message: string): void {
  write(process.stderr, [`sundial: ${message}`]);
}

export const showProgress: ProgressListener = (stage, done) => {
  const now = process.uptime() * 1000;
  if (now - progressAt < PROGRESS_PAUSE_MS || !process.stderr.isTTY) return;
  const line = `${safe(stage)} ${Math.round(done * 100)}%`;
  process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
  progressShown = true;
  progressAt = now;
};

/** An indented paragraph: broken between words to fit a terminal, and left on one line for a pipe. */
export function paragraph(text: string): string[] {
  const width = process.stdout.isTTY ? Math.max(process.stdout.columns - 5, 40) : text.length;
  const lines = text.match(new RegExp(`\\S.{0,${width}}(?=\\s|$)|\\S+`, "gs")) ?? [];
  return lines.map((line, i) => (i === 0 ? "  " : "    ") + line);
}

/** Rows of cells as lines, with the columns aligned. */
export function aligned(rows: readonly (readonly string[])[], indent = "  "): string[] {
  const cells = rows.map((row) => row.map(safe));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  }
  return cells.map((row) =>
    (indent + row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join("  ")).trimEnd(),
  );
}
