export interface Bar {
  attribute: string;
  value: number;
  /** Absent when the bar tracks a lone number. */
  max?: number;
  /** Temporary points that the game system counts into the bar. They are not part of `value`. */
  temp?: number;
  editable: boolean;
}

/** dnd5e adds temporary hit points to the value, so that the wounded would pass for well. */
export function barOf(
  token: Pick<TokenDocument.Implementation, "getBarAttribute">,
  actor: Actor.Implementation | null | undefined,
  id: string,
): Bar | undefined {
  const bar = token.getBarAttribute(id);
  if (!bar) return undefined;
  const { attribute, value, editable } = bar;
  if (bar.type !== "bar") return { attribute, value, editable, max: undefined };
  const held = Object(foundry.utils.getProperty(actor?.system ?? {}, attribute));
  const hasTemp = held.temp > 0 && value === held.value + held.temp;
  return { attribute, value, editable, max: bar.max, ...(hasTemp && { value: held.value, temp: held.temp }) };
}
