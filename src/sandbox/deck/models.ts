/** `type` is Elgato's number for the model. */
export const MODELS = {
  xl: { name: "Stream Deck XL", type: 2, columns: 8, rows: 4, dials: 0 },
  standard: { name: "Stream Deck", type: 0, columns: 5, rows: 3, dials: 0 },
  mini: { name: "Stream Deck Mini", type: 1, columns: 3, rows: 2, dials: 0 },
  plus: { name: "Stream Deck +", type: 7, columns: 4, rows: 2, dials: 4 },
  neo: { name: "Stream Deck Neo", type: 9, columns: 4, rows: 2, dials: 0 },
  plusxl: { name: "Stream Deck + XL", type: 13, columns: 9, rows: 4, dials: 6 },
  mobile: { name: "Stream Deck Mobile", type: 3, columns: 3, rows: 2, dials: 0 },
  virtual: { name: "Virtual Stream Deck", type: 11, columns: 5, rows: 3, dials: 0 },
} as const;

/** The user chooses their size, up to 8 by 8. */
export const RESIZABLE: ModelId[] = ["mobile", "virtual"];

export type ModelId = keyof typeof MODELS;

export const MODEL_IDS = Object.keys(MODELS) as ModelId[];
