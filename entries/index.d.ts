export * from "@rngcrush/core";
