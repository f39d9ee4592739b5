import { isSameName } from "../base/names";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";

interface Named {
  readonly id: string | null;
  readonly uuid: string | null;
  readonly name: string;
}

export function isBlank(value: unknown): boolean {
  return value == null || (typeof value === "string" && value.trim() === "");
}

/** The document with that id, uuid or name. Of names that differ only in case, the exact one wins. */
export function find<T extends Named>(
  documents: readonly T[],
  wanted: unknown,
  nameOf = ({ name }: T): string => name,
): T | undefined {
  const text = String(wanted).trim();
  return (
    documents.find(({ id, uuid }) => id === text || uuid === text) ??
    documents.find((document) => nameOf(document) === text) ??
    documents.find((document) => isSameName(nameOf(document), text))
  );
}

/**
 * As `find`, but it throws. `visible` holds only what the user may see, so a hidden one is reported as a missing one.
 * `kind` is the translation key of the two messages, `<kind>.blank` and `<kind>.missing`.
 */
export function lookUp<T extends Named>(
  visible: readonly T[],
  wanted: unknown,
  kind: string,
  nameOf?: (document: T) => string,
): T {
  if (isBlank(wanted)) throw new UserError(t(`${kind}.blank`));
  const found = find(visible, wanted, nameOf);
  if (!found) throw new UserError(t(`${kind}.missing`, { wanted: String(wanted).trim() }));
  return found;
}

export function optionOf({ uuid, name }: Named): { value: string; label: string } {
  return { value: uuid ?? "", label: name };
}
