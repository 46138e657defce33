// The entry point in a notebook.

import { renderSynced } from "../ui/kernel.js";
import { createExplorer } from "./explorer.js";

/** @param {import("../ui/kernel.js").Context} context */
export const render = (context) => renderSynced(context, createExplorer);
