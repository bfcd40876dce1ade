import { matchesTestU01 } from "../../../test/support/testu01.ts";
import plugin from "./index.ts";

matchesTestU01(plugin);
