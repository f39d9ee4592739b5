// Presses a key that is on no deck, through the same entries, guards and permissions as one that is.
import { withDefaults, type Settings } from "../../form";
import type { Button, Press } from "../api/deck-action";
import type { Clock } from "../base/clock";
import { t } from "../base/i18n";
import { UserError } from "../base/notify";
import type { Subject } from "../policy/subjects";
import { isDenied, type Catalog } from "./catalog";
import { Inputs } from "./inputs";
import { UNSEEN } from "./press";

const DEEPEST = 4;

export interface HeadlessParts {
  catalog: Catalog;
  clock: Clock;
}

export interface HeadlessPress {
  /** The key on whose behalf it is pressed. */
  parent: Button;
  action: string;
  settings: Settings;
  signal: AbortSignal;
  /** That of its parent, whose step to undo it is a part of. */
  undo: Press["undo"];
  /** Whom it acts on in place of its own choice, if its action acts on anyone. */
  subjects?(): Subject[];
}

const depths = new WeakMap<Button, number>();

export function isHeadless(button: Button): boolean {
  return depths.has(button);
}

function createButton(catalog: Catalog, { parent, action, settings, signal, subjects }: HeadlessPress): Button {
  const showNothing = (): void => undefined;
  const button: Button = {
    context: `${parent.context} ${action}`,
    action,
    device: parent.device,
    controller: "Keypad",
    position: null,
    settings: withDefaults(catalog.form(action), settings),
    signal,
    subjects() {
      try {
        return catalog.subjects(button, subjects);
      } catch {
        // The press itself says why there are none.
        return [];
      }
    },
    ...{ update: showNothing, set: showNothing, setTitle: showNothing, setIcon: showNothing, save: showNothing },
    sendData: (request) => parent.sendData(request),
    shared: (...group) => parent.shared(...group),
  };
  return button;
}

/** Resolves once the press is over. Rejects with a `UserError` unless it ran and all went well. */
export async function pressHeadless({ catalog, clock }: HeadlessParts, press: HeadlessPress): Promise<void> {
  const depth = (depths.get(press.parent) ?? 0) + 1;
  if (depth > DEEPEST) throw new UserError(t("keys.tooDeep", { most: DEEPEST }));
  const button = createButton(catalog, press);
  depths.set(button, depth);

  const program = catalog.program(button);
  const isIdle = program.errors.length + program.keyDown.length + program.keyUp.length === 0;
  if (isIdle && !program.guard.some(isDenied)) throw new UserError(t("keys.nothingOnPress"));

  let failure: string | undefined;
  const inputs = new Inputs({
    button,
    clock,
    history: { open: () => press.undo },
    sight: () => UNSEEN,
    catalog: { program: () => program, subjects: () => catalog.subjects(button, press.subjects) },
    permissions: { warnDenied: () => void (failure ??= t("keys.denied")) },
    alert: () => undefined,
    report: (error) => void (failure ??= error),
  });
  if (!(await inputs.press())) throw new UserError(failure ?? t("keys.refused"));
}
