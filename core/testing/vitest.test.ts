import { assertPassesBattery } from "@rngcrush/core/testing";
import "@rngcrush/core/vitest";
import { describe, expect, test } from "vitest";

const gap = { test: "gap", params: { samples: 2000, from: 0, to: 0.5 } };
const battery = { name: "small", tests: [gap] };
const options = { threads: 1 };

function counter() {
  let step = 0;
  return () => (step = (step + 0.6180339887) % 1);
}

describe("toPassBattery", () => {
  test("passes a sound generator, and fails a closure with its findings", async () => {
    await expect("mt19937").toPassBattery(battery, options);
    await expect(expect(counter()).toPassBattery(battery, options)).rejects.toThrow(
      /expected the source to pass\nFAIL: small on .*\n- The gaps between visits .* \[gap\]/,
    );
  });

  test("is the reverse with .not", async () => {
    await expect(counter()).not.toPassBattery(battery, options);
    await expect(expect("mt19937").not.toPassBattery(battery, { ...options, seed: 3 })).rejects.toThrow(
      "expected the source to fail\nPASS: small on mt19937, seed 3.",
    );
  });

  test.each([
    ["is incomplete", [0.1, 0.7, 0.3], battery, "INCOMPLETE"],
    [
      "breaks",
      "mt19937",
      { name: "b", tests: [{ test: "./test/fixtures/throwing-test.js" }] },
      /ERROR[^]*out of order/,
    ],
  ])("a run that %s satisfies neither, nor the plain assertion", async (_, source, battery, message) => {
    await expect(expect(source).toPassBattery(battery, options)).rejects.toThrow(message);
    await expect(expect(source).not.toPassBattery(battery, options)).rejects.toThrow(message);
    await expect(assertPassesBattery(source, battery, options)).rejects.toThrow(message);
  });

  test("a wrong call does not satisfy .not", async () => {
    await expect(expect("mt19937").not.toPassBattery("smalcrush")).rejects.toThrow('Did you mean "smallcrush"?');
  });
});

test("assertPassesBattery gives the document, with a pass or with its error", async () => {
  expect(await assertPassesBattery("mt19937", battery, options)).toMatchObject({ verdict: "pass" });
  const error = await assertPassesBattery(counter(), battery, options).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: "AssertionError", message: expect.stringContaining("The gaps between") });
  expect(error.result.verdict).toBe("fail");
});
