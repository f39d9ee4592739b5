import type { ActionData } from "../../api/types";
import { knownItem, openSheet } from "../kit";

/** Foundry has no one way to use an item. These are the names that game systems give theirs, best first. */
const USE_METHODS = ["use", "roll", "toMessage", "toChat", "displayCard"];

export function itemTypeName(type: string): string {
  const labels: Record<string, string | undefined> = CONFIG.Item.typeLabels;
  const key = labels[type] ?? `TYPES.Item.${type}`;
  return game.i18n.has(key) ? game.i18n.localize(key) : type.charAt(0).toUpperCase() + type.slice(1);
}

function numberAt(item: Item.Implementation, ...paths: string[]): number | undefined {
  return paths
    .map((path) => foundry.utils.getProperty(item, `system.${path}`))
    .find((value) => typeof value === "number");
}

/** Read from the places where most game systems keep them. */
function usesOf(item: Item.Implementation, isOpen: boolean): ActionData["uses"] {
  const [value, max] = [numberAt(item, "uses.value"), numberAt(item, "uses.max")];
  if (isOpen && value !== undefined && max) return { value, max };
  const quantity = numberAt(item, "quantity", "quantity.value");
  return quantity === undefined || quantity === 1 ? undefined : { value: quantity };
}

export function describeItem(item: Item.Implementation): Omit<ActionData, "id"> {
  const { state, name, img } = knownItem(item);
  const uses = usesOf(item, state === "open");
  const text = uses && (uses.max === undefined ? `×${uses.value}` : `${uses.value}/${uses.max}`);
  const isWeapon = String(item.type) === "weapon" && useOf(item) !== undefined;
  return { name, img, uuid: item.uuid, uses, info1: { text }, ...(isWeapon && { likely: 1, aim: { targets: "one" } }) };
}

function useOf(item: Item.Implementation): unknown {
  return USE_METHODS.map((name) => Reflect.get(item, name)).find((each) => typeof each === "function");
}

export async function useItem(item: Item.Implementation): Promise<void> {
  const use = useOf(item);
  if (typeof use === "function") await use.call(item);
  else openSheet(item);
}
