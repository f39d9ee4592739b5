// What the conversion has to say is data, which the window and the command each put into words.

/** `id` names a text in `lang/en/convert.json`, and `data` fills its placeholders. */
export interface Remark {
  id: string;
  data?: Record<string, string | number>;
}

export type Translate = (id: string, data?: Remark["data"]) => string;

/** A file, a key or a gesture that cannot be converted. */
export class Refusal extends Error implements Remark {
  constructor(
    readonly id: string,
    readonly data?: Remark["data"],
  ) {
    super(id);
  }
}

/** What `convert` gives, or its refusal. */
export function orRefusal<T>(convert: () => T): T | Refusal {
  try {
    return convert();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
