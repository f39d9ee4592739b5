import type { Setting } from "../form/index";
import { el } from "./dom";
import type { SettingView } from "./view";

function signatureOf(setting: Setting): string {
  return JSON.stringify(setting.type === "wrapper" ? { ...setting, settings: undefined } : setting);
}

/**
 * Settings one under another. When the contents change, unchanged settings keep their elements and stay in the
 * page, so an open list, a colour dialog or a half-typed character survives a new form.
 */
export function listView(draw: (setting: Setting) => SettingView): Required<SettingView> {
  const element = el("div");
  let children: { signature: string; view: SettingView }[] = [];

  function setContents(settings: Setting[]): void {
    const unused = children;
    children = settings.map((setting) => {
      const signature = signatureOf(setting);
      const index = unused.findIndex((child) => child.signature === signature);
      const kept = index < 0 ? undefined : unused.splice(index, 1)[0];
      kept?.view.setContents?.(setting.settings ?? []);
      return kept ?? { signature, view: draw(setting) };
    });
    for (const { view } of unused) view.element.remove();
    children.forEach(({ view }, index) => {
      const occupant = element.children[index] ?? null;
      if (occupant !== view.element) element.insertBefore(view.element, occupant);
    });
  }

  return { element, setContents, refresh: (state) => children.forEach(({ view }) => view.refresh(state)) };
}
