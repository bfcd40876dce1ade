export { kernelFill, seedBelow, wordState } from "./state.ts";
