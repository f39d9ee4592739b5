// Foundry's globals as imports, for the table's own code. Modules get the same objects on `window`.
export { CONST } from "../shared/constants";
export type { Data, Loose } from "../shared/objects";
export { canvas } from "./canvas/canvas";
export { Collection } from "./core/collection";
export { CONFIG, type StatusEffect } from "./core/config";
export { game } from "./core/game";
export { Hooks } from "./core/hooks";
export { foundry } from "./core/namespace";
export { utils } from "./core/utils";
export { fromUuid, fromUuidSync } from "./core/uuid";
