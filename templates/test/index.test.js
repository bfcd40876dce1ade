import assert from "node:assert/strict";
import { test } from "node:test";
import { measure, testConformance } from "rngcrush/testing";
import plugin from "./index.js";

for (const { name, run } of testConformance(plugin, { params: { samples: 5000 } })) test(name, run);

test("catches a counter", () => {
  const counter = Uint32Array.from({ length: 40000 }, (_, i) => i << 20);
  assert.ok(measure(plugin, {}, counter).statistics[0].p < 1e-10);
});
