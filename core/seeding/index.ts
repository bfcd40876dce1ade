export { compareDraws, nameDraw, WorstLook } from "./looks.ts";
export { SeedSampler, type Seeded } from "./seeds.ts";
