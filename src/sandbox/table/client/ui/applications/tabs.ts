export interface TabGroup {
  tabs: { id: string; label?: string }[];
  initial?: string;
  labelPrefix?: string;
}

export interface Tab {
  id: string;
  group: string;
  active: boolean;
  cssClass: string;
  label?: string;
}

export function prepareTabs(config: TabGroup, group: string, activeId: string | null): Record<string, Tab> {
  const tabs = config.tabs.map((tab) => {
    const active = tab.id === activeId;
    const label = tab.label ?? (config.labelPrefix && `${config.labelPrefix}.${tab.id}`);
    return [tab.id, { ...tab, group, active, label, cssClass: active ? "active" : "" }];
  });
  return Object.fromEntries(tabs);
}

export function showTab(root: HTMLElement, tab: string, group: string): void {
  const members = [...root.querySelectorAll<HTMLElement>(`[data-group="${CSS.escape(group)}"][data-tab]`)];
  if (!members.some((member) => member.dataset.tab === tab && member.closest(".tabs"))) {
    throw new Error(`No tab "${tab}" of the group "${group}" is in a .tabs element.`);
  }
  for (const member of members) member.classList.toggle("active", member.dataset.tab === tab);
}
