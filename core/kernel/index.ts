export { checkInterval, intervalBits, wordInterval } from "./interval.ts";
export { defineKernel, type Kernel } from "./kernel.ts";
