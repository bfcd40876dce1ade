export { bitsBelow, cellCount, Cells, checkGrid, describeGrid, gridBits, type Grid } from "./cells.ts";
export { collisionAccumulator, collisionTolerance, checkCollisions } from "./collisions.ts";
export { expectedCollisions } from "./collision-law.ts";
export { KeyStore } from "./key-store.ts";
export { repeatCounter, repeatCounterMemory, type RepeatCounter } from "./repeats.ts";
export { UniformSample } from "./uniform-sample.ts";
