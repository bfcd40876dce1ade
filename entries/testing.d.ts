export * from "@rngcrush/core/testing";
