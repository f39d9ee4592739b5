// Types for the values of settings. That of a drop-down list is any `string`, since a newer version may have stored it.

/** A number setting holds text once it has been typed, and `""` when blank. Read it with `requiredNumber`. */
export type Numeric = number | string;

/** The settings of a choice that has none. */
export type NoSettings = object;
