/** Bad input. The message names the cause and the way out; the code is stable, for programs to test. */
export class SundialError extends Error {
  override readonly name = "SundialError";
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}
