export * from "@rngcrush/core/vitest";
