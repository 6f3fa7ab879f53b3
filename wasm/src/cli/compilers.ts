// Settings for V8's WebAssembly compilers that suit one short run. They hold for the whole process, so the
// command sets them and the library does not.
import { setFlagsFromString } from "node:v8";

/** The versions that are known to have these flags: those of Node 20 to 26. Another would complain of them. */
const [OLDEST_V8, NEWEST_V8] = [11, 14];

const FLAGS = [
  // Node 20 optimises a function after a tenth of this work, and at the end waits for code that it will never run.
  "--wasm-tiering-budget=20000000",
  // Clang has done both where they pay, and they make optimising slower.
  "--no-wasm-loop-unrolling",
  "--no-wasm-loop-peeling",
  // Each function is checked when it is first called. Most never are.
  "--wasm-lazy-validation",
];

/** Call it before the module is compiled. */
export function tuneCompilers(): void {
  const version = Number.parseInt(process.versions.v8, 10);
  if (version < OLDEST_V8 || version > NEWEST_V8) return;
  // Once a flag has changed, Node cannot use the compiled form of its own modules. These getters load the last.
  void [process.stdout, process.stderr];
  for (const flag of FLAGS) setFlagsFromString(flag);
}
