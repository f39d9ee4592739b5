import { checkForm, patchForm, type Form } from "../../form";
import { badNumberIn } from "../../form/numbers";
import { MODULE_ID } from "../../link/names";
import type { Button, ButtonActions, DeckAction, ListName } from "../api/deck-action";
import type { Systems } from "../api/systems";
import { t } from "../base/i18n";
import { messageOf, moduleTitle, notify, UserError } from "../base/notify";
import type { Subject } from "../policy/subjects";

export type Owned<T> = T & { moduleId: string };

/** All that one key does, gathered from every registration of its action. */
export type Program = { [List in ListName]-?: Owned<NonNullable<ButtonActions[List]>[number]>[] } & {
  errors: string[];
};

const KEY_LISTS = ["keyDown", "keyUp", "hold", "doubleTap"] as const;
const DIAL_LISTS = ["dial", "dialDown", "dialUp", "touch"] as const;
const LISTS = ["update", "guard", "cancel", ...KEY_LISTS, ...DIAL_LISTS] as const satisfies ListName[];

function emptyProgram(): Program {
  const keyLists = { keyDown: [], keyUp: [], hold: [], doubleTap: [] };
  return { update: [], guard: [], cancel: [], ...keyLists, dial: [], dialDown: [], dialUp: [], touch: [], errors: [] };
}

export function isDenied({ permission }: { permission?: boolean }): boolean {
  return permission === false;
}

/** The message for a handler's failure. It names the module, unless the user can mend the cause. */
export function blame(moduleId: string, error: unknown): string {
  if (error instanceof UserError) return error.message;
  console.error(`${MODULE_ID} | ${moduleId}`, error);
  const title = moduleTitle(moduleId);
  const module = title === moduleId || moduleId === MODULE_ID ? title : `${title} (${moduleId})`;
  return t("keys.moduleFailed", { module, message: messageOf(error) });
}

function addEntries(program: Program, actions: ButtonActions, moduleId: string): void {
  for (const list of LISTS) {
    const added = actions[list] ?? [];
    if (!Array.isArray(added)) throw new Error(t("keys.badList", { field: list }));
    const bad = added.findIndex((entry) => typeof entry?.run !== "function");
    if (bad >= 0) throw new Error(t("keys.badEntry", { field: `${list}[${bad}].run` }));

    const entries: { source?: string; permission?: boolean; moduleId: string }[] = program[list];
    const earlier = new Set(entries);
    for (const entry of added) {
      const replaced = entries.findIndex((old) => earlier.has(old) && old.source && old.source === entry.source);
      // What the GM has denied stays denied, whoever supplies it.
      const denial = isDenied(entries[replaced] ?? {}) && { permission: false };
      entries[replaced >= 0 ? replaced : entries.length] = { ...entry, ...denial, moduleId };
    }
  }
}

/** A program of Deckhand's own that no registration adds to. */
export function programOf(actions: ButtonActions): Program {
  const program = emptyProgram();
  addEntries(program, actions, MODULE_ID);
  return program;
}

/** The deck's actions, each as the sum of its registrations. A faulty one costs only its own part. */
export class Catalog {
  readonly #systems: Pick<Systems, "all">;
  readonly #forms = new Map<string, Form>();
  readonly #reported = new Set<string>();

  constructor(systems: Pick<Systems, "all">) {
    this.#systems = systems;
  }

  #parts(actionId: string): { moduleId: string; action: DeckAction }[] {
    return this.#systems.all.flatMap(({ moduleId, actions }) =>
      actions.filter(({ id }) => id === actionId).map((action) => ({ moduleId, action })),
    );
  }

  /** Forms hold lists of documents and depend on permissions, so they go stale. */
  forgetForms(): void {
    this.#forms.clear();
  }

  form(actionId: string): Form {
    const form = this.#forms.get(actionId) ?? this.#buildForm(actionId);
    this.#forms.set(actionId, form);
    return form;
  }

  #buildForm(actionId: string): Form {
    let form: Form = [];
    for (const { moduleId, action } of this.#parts(actionId)) {
      try {
        const patch = action.settingsConfig?.() ?? [];
        const [problem] = checkForm(patch);
        if (problem) {
          const rule = t(`keys.settingProblem.${problem.problem}`);
          throw new Error(t("keys.badSetting", { action: actionId, field: problem.path, rule }));
        }
        form = patchForm(form, patch);
      } catch (error) {
        const message = blame(moduleId, error);
        if (!this.#reported.has(message)) notify("error", message);
        this.#reported.add(message);
      }
    }
    return form;
  }

  /** Handlers may write to `settings`, and the key's later handlers see that. */
  program(button: Button): Program {
    const { action: actionId, settings } = button;
    const program = emptyProgram();
    const parts = this.#parts(actionId);
    if (parts.length === 0) program.errors.push(t("keys.unknownAction", { action: actionId }));
    const bad = badNumberIn(this.form(actionId), settings);
    if (bad) program.errors.push(t("kit.notNumber", bad));
    for (const { moduleId, action } of parts) {
      try {
        addEntries(program, action.buttonActions?.(settings, button) ?? {}, moduleId);
      } catch (error) {
        program.errors.push(blame(moduleId, error));
      }
    }
    if (button.controller === "Keypad") for (const list of DIAL_LISTS) program[list] = [];
    if (program.dialDown.length + program.dialUp.length > 0) for (const list of KEY_LISTS) program[list] = [];
    if (program.guard.some(isDenied)) program.update = [];
    program.update.sort((a, b) => (a.priority ?? 0) - (b.priority ?? 0));
    return program;
  }

  /** Throws a `UserError` that says why there are none, if that is a fault. `instead` replaces an action's answer. */
  subjects(button: Button, instead?: () => Subject[]): Subject[] {
    for (const { moduleId, action } of this.#parts(button.action).reverse()) {
      try {
        const subjects = action.subjects?.(button.settings, button);
        if (subjects) return instead?.() ?? subjects;
      } catch (error) {
        throw new UserError(blame(moduleId, error), { cause: error });
      }
    }
    return [];
  }
}
