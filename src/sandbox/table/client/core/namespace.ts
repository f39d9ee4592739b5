import type { Data } from "../../shared/objects";

/** The `foundry` global. Each part of the table adds its own members. */
export const foundry: Data = {};
