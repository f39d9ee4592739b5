import { getPath } from "./paths";
import type { Condition, Form, Settings, Visibility } from "./setting";
import { fieldsOf } from "./walk";

export type VisibilityTest = (visibility: Visibility | undefined) => boolean;

/** Judges visibility rules against `settings`, which must already hold the defaults. */
export function visibilityTest(form: Form, settings: Settings): VisibilityTest {
  const fields = fieldsOf(form);
  const forbidden = new Set(fields.map(({ field }) => field.id));
  for (const placed of fields) if (!placed.forbidden) forbidden.delete(placed.field.id);

  const anyMatches = (conditions: Condition[], whenForbidden: boolean): boolean =>
    conditions.some((condition) =>
      Object.entries(condition).every(([id, value]) =>
        forbidden.has(id) ? whenForbidden : getPath(settings, id) === value,
      ),
    );

  return (visibility) => {
    if (!isRule(visibility)) return visibility !== false;
    const { showOn, hideOn } = visibility;
    if (hideOn && anyMatches(hideOn, true)) return false;
    return !showOn || anyMatches(showOn, false);
  };
}

function isRule(visibility: Visibility | undefined): visibility is Exclude<Visibility, boolean> {
  return typeof visibility === "object" && visibility !== null;
}
