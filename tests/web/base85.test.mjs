import assert from "node:assert/strict";
import { test } from "node:test";
import { fromBase85, toBase85 } from "../../web/src/engine/base85.ts";

test("bytes of any length come back from base 85, which needs no escapes", () => {
  const bytes = Uint8Array.from({ length: 2000 }, (_, at) => (at < 4 ? 255 : (at * at * 31 + at) >> 3));
  for (const length of [0, 1, 2, 3, 4, 5, 1999, 2000]) {
    const text = toBase85(bytes.slice(0, length));
    assert.deepEqual(fromBase85(text), bytes.slice(0, length));
    assert.doesNotMatch(text, /["$'<\\`]|undefined/);
  }
});
