export { CellCounts, cellCountsTolerance, checkCellCounts } from "./cell-counts.ts";
export { bitsBelow, cellCount, Cells, checkGrid, describeGrid, gridBits, type Grid } from "./cells.ts";
export { expectedCollisions } from "./collision-law.ts";
export { checkCollisions, collisionAccumulator, collisionTolerance } from "./collisions.ts";
export { KeyStore } from "./key-store.ts";
export { checkBitsLeft, droppedBits } from "./kept-bits.ts";
export { MAX_ORDERED, orderBits, orderCount, orderReader, type Groups } from "./orders.ts";
export { repeatCounter, repeatCounterMemory, type RepeatCounter } from "./repeats.ts";
export { UniformSample, type SmoothLaw } from "./uniform-sample.ts";
