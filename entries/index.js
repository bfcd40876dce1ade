export * from "@rngcrush/core/public";
