/** Bad input. The message names the cause and the way out; the code is stable, for programs to test. */
export class SundialError extends Error {
  override readonly name = "SundialError";
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export function outOfMemory(): SundialError {
  return new SundialError(
    "out_of_memory",
    "There is not enough memory for this. Work on fewer or smaller files at a time, or close other programs.",
  );
}

/** Each engine words it in its own way. */
export const isOutOfMemory = (error: unknown): boolean =>
  /^RangeError.*(alloc|memory|invalid (string|(typed )?array( buffer)?) length)|^\w*Error: (out of memory|allocation size|cannot create a string)/i.test(
    String(error),
  );
