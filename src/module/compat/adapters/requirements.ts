// Foundry checks a module's manifest before it enables it. For an inactive one, that falls to us.
import { t } from "../../base/i18n";
import { moduleTitle } from "../../base/notify";
import type { Adapter } from "./installed";

export interface Misfit {
  text: string;
  /** It would read and write data of another shape, in place of an adapter that fits. */
  holdsBack: boolean;
}

type Version = string | number | null | undefined;
type Range = Partial<Record<"minimum" | "maximum" | "verified", Version>>;

/** Compares as many parts as `limit` has, so that a maximum of 5 allows 5.3. */
function compare(version: string, limit: Version, parts = Infinity): number {
  const wanted = String(limit ?? "")
    .split(".")
    .slice(0, parts)
    .map((part) => parseInt(part));
  const actual = version.split(".").map((part) => parseInt(part));
  return wanted.map((part, index) => (actual[index] ?? 0) - part).find((step) => step !== 0) || 0;
}

/** Many manifests put the range into a list. */
function rangeOf(given: unknown): Range {
  return [given].flat()[0] ?? {};
}

function breach(name: string, version: string, { minimum, maximum }: Range): string | undefined {
  if (compare(version, minimum) < 0) return t("adapters.misfit.minimum", { name, version, limit: String(minimum) });
  if (compare(version, maximum) > 0) return t("adapters.misfit.maximum", { name, version, limit: String(maximum) });
  return undefined;
}

function untried(name: string, version: string, { verified }: Range): string | undefined {
  if (compare(version, verified, 1) <= 0) return undefined;
  return t("adapters.misfit.verified", { name, version, limit: String(verified) });
}

function unmet(id: string, range: Range): string | undefined {
  const other = game.modules.get(id);
  return other?.active
    ? breach(other.title, other.version, range)
    : t("adapters.misfit.requires", { name: moduleTitle(id) });
}

/** Where the module's manifest and this world disagree. */
export function misfitsOf({ module, family }: Adapter): Misfit[] {
  const { id, title, version } = game.system;
  const system = rangeOf([...module.relationships.systems].find((each) => each.id === id)?.compatibility);
  const required = [...module.relationships.requires].filter((each) => !family.coreIds.includes(each.id));
  const wrongSystem = breach(title, version, system);
  const texts = [
    wrongSystem ?? untried(title, version, system),
    breach("Foundry", game.version, rangeOf(module.compatibility)),
    ...required.map((each) => unmet(each.id, rangeOf(each.compatibility))),
  ];
  return texts.flatMap((text) => (text ? { text, holdsBack: text === wrongSystem } : []));
}
