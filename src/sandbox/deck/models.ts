/** `type` is Elgato's number for the model. */
export const MODELS = {
  xl: { name: "Stream Deck XL", type: 2, columns: 8, rows: 4, dials: 0 },
  standard: { name: "Stream Deck", type: 0, columns: 5, rows: 3, dials: 0 },
  mini: { name: "Stream Deck Mini", type: 1, columns: 3, rows: 2, dials: 0 },
  plus: { name: "Stream Deck +", type: 7, columns: 4, rows: 2, dials: 4 },
  neo: { name: "Stream Deck Neo", type: 9, columns: 4, rows: 2, dials: 0 },
} as const;

export type ModelId = keyof typeof MODELS;

export const MODEL_IDS = Object.keys(MODELS) as ModelId[];
