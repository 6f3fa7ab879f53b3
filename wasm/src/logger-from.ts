import { SundialError } from "./error.js";

/** Case is ignored, since one logger's files are seldom all named alike. */
function compiled(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "i");
  } catch (error) {
    throw new SundialError(
      "bad_settings",
      `Loggers are told by "folder" or by a regular expression, such as ^[^_]+ for a name up to its first underscore. ${(error as Error).message}.`,
    );
  }
}

/** Throws here, since an error must not pass through the core. */
export function checkPattern(pattern: unknown): void {
  if (pattern !== undefined) compiled(String(pattern));
}

/** What a pattern picks out of a file's name, or else of its path: its groups, or all that it matches. */
export function loggerIn(pattern: string, path: string): string {
  const expression = compiled(pattern);
  const [whole = "", ...groups] = expression.exec(path.replace(/^.*\//s, "")) ?? expression.exec(path) ?? [];
  return groups.length > 0 ? groups.filter(Boolean).join("_") : whole;
}
