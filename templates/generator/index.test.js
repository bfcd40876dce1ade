import { test } from "node:test";
import { assertPassesBattery, generatorConformance } from "rngcrush/testing";
import generator from "./index.js";

for (const { name, run } of generatorConformance(generator)) test(name, run);

test("passes the quick battery", async () => {
  await assertPassesBattery(generator, "quick");
});
