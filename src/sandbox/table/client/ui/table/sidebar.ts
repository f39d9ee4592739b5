import { el, iconButton } from "../dom";
import { world } from "../world";

export interface SidebarTab {
  id: string;
  label: string;
  icon: string;
  element: HTMLElement;
}

/** `ui.sidebar`. */
export class Sidebar {
  readonly element = el("aside", { id: "sidebar", "aria-label": "Sidebar" });
  readonly tabGroups = { primary: "chat" };
  readonly #content = el("div", { id: "sidebar-content", class: "expanded" });
  readonly #buttons = el("nav", { id: "sidebar-tabs", class: "tabs", "aria-label": "Sidebar tabs" });

  get expanded(): boolean {
    return this.#content.classList.contains("expanded");
  }

  draw(tabs: SidebarTab[]): void {
    for (const { id, label, icon, element } of tabs) {
      const onclick = (): void => {
        const again = this.expanded && this.tabGroups.primary === id;
        this.changeTab(id, "primary");
        this.toggleExpanded(!again);
      };
      this.#buttons.append(iconButton(icon, label, { "data-tab": id, onclick }));
      this.#content.append(el("section", { id, class: "tab sidebar-tab", "data-tab": id }, element));
    }
    const toggle = { class: "ui-control collapse", onclick: () => this.toggleExpanded() };
    this.#buttons.append(iconButton("left-right", "Collapse or expand", toggle));
    this.element.append(this.#buttons, this.#content);
    this.changeTab(this.tabGroups.primary, "primary");
  }

  changeTab(tab: string, group: string): void {
    if (group !== "primary" || !this.#buttons.querySelector(`[data-tab="${CSS.escape(tab)}"]`)) {
      throw new Error(`The sidebar has no tab "${tab}" in the group "${group}".`);
    }
    this.tabGroups.primary = tab;
    for (const member of this.element.querySelectorAll<HTMLElement>("#sidebar-tabs > [data-tab], .sidebar-tab")) {
      member.classList.toggle("active", member.dataset.tab === tab);
    }
    world.Hooks.callAll("changeSidebarTab", world.ui[tab]);
  }

  expand(): void {
    this.toggleExpanded(true);
  }

  collapse(): void {
    this.toggleExpanded(false);
  }

  toggleExpanded(expanded = !this.expanded): void {
    if (expanded === this.expanded) return;
    this.#content.classList.toggle("expanded", expanded);
    world.Hooks.callAll("collapseSidebar", this, !expanded);
  }
}
