// The names by which Python picks scene steps and layers. bundle.py fills both tables with all
// that scene/ and panels/ export.

/** @import { Layer, SceneStep } from "../types.js" */

/** @type {Record<string, SceneStep>} */
export const SCENE_STEPS = {};

/** @type {Record<string, Layer>} */
export const LAYERS = {};
