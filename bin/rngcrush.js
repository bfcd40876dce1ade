#!/usr/bin/env node
import "@rngcrush/core/cli";
