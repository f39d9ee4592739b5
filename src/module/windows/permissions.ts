import { MODULE_ID } from "../../link/names";
import { t } from "../base/i18n";
import type { PermissionCategory, Permissions } from "../policy/permissions";

const { ApplicationV2, HandlebarsApplicationMixin } = foundry.applications.api;

type RenderContext = foundry.applications.api.ApplicationV2.RenderContext;

const ROLES = ["player", "trusted", "assistant", "gamemaster"];
const ICON = "fa-solid fa-user-lock";

/** Labels are translation keys or plain text. Foundry gives back what is no key. */
function localize(text: string): string {
  return game.i18n.localize(text);
}

function sectionOf(category: PermissionCategory, permissions: Permissions): { label: string; rows: object[] } {
  const shown = category.disable ? [] : (category.permissions ?? []).filter(({ disable }) => !disable);
  const rows = shown.map((permission) => {
    const id = `${category.id}.${permission.id}`;
    const label = localize(permission.label ?? permission.id);
    const cells = ROLES.map((role, index) => ({
      isAllowed: permissions.rolesFor(id)[index] === true,
      label: t("permissionsWindow.cell", { permission: label, role: t(`permissionsWindow.roles.${role}`) }),
    }));
    return { id, label, hint: permission.hint && localize(permission.hint), cells };
  });
  return { label: localize(category.label ?? category.id), rows };
}

/** Each permission's checkboxes, Player first. */
function boxesOf(form: HTMLElement): [string, HTMLInputElement[]][] {
  const rows = [...form.querySelectorAll<HTMLElement>("[data-permission]")];
  return rows.map((row) => [row.dataset.permission ?? "", [...row.querySelectorAll("input")]]);
}

/** Adds the GM's matrix of roles and permissions to the settings. Call during `init`. */
export function registerPermissionsMenu(permissions: Permissions): void {
  function save(_event: Event, form: HTMLFormElement): Promise<void> {
    // Only the edited rows, since another GM may have changed the others since the window opened.
    const edited = boxesOf(form).filter(([, row]) => row.some((box) => box.checked !== box.defaultChecked));
    return permissions.save(Object.fromEntries(edited.map(([id, row]) => [id, row.map((box) => box.checked)])));
  }

  function showDefaults(this: PermissionsWindow): void {
    for (const [id, row] of boxesOf(this.element)) {
      row.forEach((box, role) => (box.checked = permissions.defaultRolesFor(id)[role] === true));
    }
  }

  class PermissionsWindow extends HandlebarsApplicationMixin(ApplicationV2) {
    static override DEFAULT_OPTIONS = {
      id: "deckhand-permissions",
      tag: "form",
      window: { title: "DECKHAND.permissionsWindow.title", icon: ICON },
      position: { width: 620 },
      form: { handler: save, closeOnSubmit: true },
      actions: { showDefaults },
    };

    static override PARTS = { matrix: { template: `modules/${MODULE_ID}/templates/permissions.hbs` } };

    protected override async _prepareContext(): Promise<RenderContext> {
      const sections = permissions.permissions.map((category) => sectionOf(category, permissions));
      const view: object = {
        roles: ROLES.map((role) => t(`permissionsWindow.roles.${role}`)),
        sections: sections.filter(({ rows }) => rows.length > 0),
      };
      return { ...view };
    }
  }

  game.settings.registerMenu(MODULE_ID, "permissions", {
    name: "DECKHAND.permissionsWindow.title",
    label: "DECKHAND.permissionsWindow.menu.label",
    hint: "DECKHAND.permissionsWindow.menu.hint",
    icon: ICON,
    type: PermissionsWindow,
    restricted: true,
  });
}
