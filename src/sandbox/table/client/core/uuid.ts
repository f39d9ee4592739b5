import type { Loose } from "../../shared/objects";
import { uuidSteps } from "../../shared/world";
import { game } from "./game";

/** The document at `uuid`, of whichever kind, or null. */
export function fromUuidSync(uuid: string | null | undefined): Loose {
  const [first, ...rest] = uuidSteps(uuid ?? "");
  if (!first) return null;
  let found: Loose = game.collections.get(first[0])?.get(first[1]);
  for (const [name, id] of rest) {
    found = name === "Actor" ? found?.actor : found?.getEmbeddedDocument(name, id);
  }
  return found ?? null;
}

export async function fromUuid(uuid: string | null | undefined): Promise<Loose> {
  return fromUuidSync(uuid);
}
