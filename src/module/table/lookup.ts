import { t } from "./i18n";
import { UserError } from "./notify";
import { isSameName } from "./subjects";

interface Named {
  readonly id: string | null;
  readonly uuid: string | null;
  readonly name: string;
}

export function isBlank(value: unknown): boolean {
  return String(value ?? "").trim() === "";
}

/**
 * The document with that id, uuid or name. `visible` holds only what the user may see, so a hidden one is reported as
 * a missing one. `kind` is the translation key of the two messages, `<kind>.blank` and `<kind>.missing`.
 */
export function lookUp<T extends Named>(
  visible: readonly T[],
  wanted: unknown,
  kind: string,
  nameOf = ({ name }: T): string => name,
): T {
  if (isBlank(wanted)) throw new UserError(t(`${kind}.blank`));
  const text = String(wanted).trim();
  const found =
    visible.find(({ id, uuid }) => id === text || uuid === text) ??
    visible.find((document) => isSameName(nameOf(document), text));
  if (!found) throw new UserError(t(`${kind}.missing`, { wanted: text }));
  return found;
}

export function optionOf({ uuid, name }: Named): { value: string; label: string } {
  return { value: uuid ?? "", label: name };
}

export function sortedByName<T extends Pick<Named, "name">>(documents: readonly T[]): T[] {
  const { compare } = new Intl.Collator(game.i18n.lang, { numeric: true });
  return documents.toSorted((a, b) => compare(a.name, b.name));
}
