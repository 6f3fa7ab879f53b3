import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { newHash } from "../../web/src/engine/hash.ts";

test("a file has the same SHA-256 in one chunk, in several and in none", async () => {
  const parts = ["time,lux\n", "0,12\n", "600,15\n"].map((text) => Buffer.from(text));
  for (let count = 0; count <= parts.length; count++) {
    const [hash, expected] = [newHash(), createHash("sha256")];
    for (const part of parts.slice(0, count)) {
      hash.update(part);
      expected.update(part);
    }
    assert.equal(Buffer.from(await hash.digest()).toString("hex"), expected.digest("hex"));
  }
});
