import assert from "node:assert/strict";
import { valueFor, type Draws, type GeneratorInstance, type GeneratorPlugin } from "../plugin/generator.ts";
import { validatePlugin } from "../plugin/validate.ts";
import { allocateDraws, domainOf, layoutOf } from "../source/domain.ts";
import { resolveGeneratorParams, type GivenParams } from "../source/generator-params.ts";
import { generatorReader } from "../source/generator-reader.ts";
import { assertSameDraws, irregularLengths, type Check } from "./conformance.ts";

const DRAWS = 60000;

/** What every generator must do, whatever its quality. Checks of what it does not offer are left out. */
export function generatorConformance(
  plugin: GeneratorPlugin,
  options: { params?: GivenParams; seed?: bigint } = {},
): Check[] {
  validatePlugin("generator", plugin, "the plugin");
  const params = resolveGeneratorParams(plugin, options.params);
  const layout = layoutOf(domainOf(valueFor(plugin.output, params)));
  const seeded = plugin.defaultSeed !== undefined;
  const seed = options.seed ?? valueFor(plugin.defaultSeed ?? 0n, params);
  const create = () => plugin.create(seed, params);
  const draw = (instance: GeneratorInstance, count: number): Draws => {
    const block = allocateDraws(layout, count);
    const written = instance.fill(block);
    return typeof written === "number" ? block.subarray(0, written) : block;
  };
  const after = (count: number) => draw(create(), count + 100).subarray(count * layout.width);
  const { skip, save, restore } = create();
  const replayable = plugin.replayable ?? seeded;

  const checks: Record<string, Check["run"] | false | undefined> = {
    "stays within its declared output"() {
      assert.ok(generatorReader(plugin, params, seed).read(allocateDraws(layout, DRAWS)) > 0, "it gave no draw");
    },
    "writes its block and nothing beside it"() {
      const [sentinel, edge] = [0xa5a5a5a5, 3 * layout.width];
      const whole = allocateDraws(layout, 106).fill(sentinel);
      const block = whole.subarray(edge, -edge);
      create().fill(block);
      assert.ok(!block.includes(sentinel), "it left part of its block as it was");
      const beside = [...whole.subarray(0, edge), ...whole.subarray(-edge)];
      assert.ok(
        beside.every((element) => element === sentinel),
        "it wrote outside its block",
      );
    },
    "gives the same stream wherever blocks are cut, with another instance at work":
      replayable &&
      (() => {
        const whole = draw(create(), DRAWS);
        const [instance, other, next] = [create(), create(), irregularLengths()];
        for (let at = 0; at < whole.length;) {
          const count = Math.min(next(), (whole.length - at) / layout.width);
          const expected = whole.subarray(at, (at += count * layout.width));
          assertSameDraws(draw(instance, count), expected, `the block that ends at element ${at} differs`);
          draw(other, 5);
        }
      }),
    "gives another stream for another seed":
      seeded &&
      (() => {
        const other = generatorReader(plugin, params, seed).reseed?.(seed ^ 2n);
        const block = allocateDraws(layout, 100);
        assert.ok(other, `it refuses seed ${seed ^ 2n}: give the suite a seed whose neighbours it takes`);
        other.read(block);
        assert.notDeepEqual(block, draw(create(), 100), `seeds ${seed} and ${seed ^ 2n} give one stream`);
      }),
    "skips to where drawing would get":
      skip &&
      (() => {
        for (const count of [0, 1, 7, 625, DRAWS]) {
          const instance = create();
          draw(instance, 3);
          instance.skip?.(BigInt(count));
          assertSameDraws(draw(instance, 100), after(3 + count), `after skipping ${count}`);
        }
      }),
    "goes on from a state saved as JSON":
      (save ?? restore) &&
      (() => {
        const [first, second] = [create(), create()];
        assert.ok(first.save && second.restore, "it needs both save and restore");
        draw(first, 777);
        const state = JSON.stringify(first.save());
        assertSameDraws(draw(first, 100), after(777), "after saving");
        second.restore(JSON.parse(state));
        assertSameDraws(draw(second, 100), after(777), "after restoring");
      }),
  };
  return Object.entries(checks).flatMap(([name, run]) => (run ? { name, run } : []));
}
