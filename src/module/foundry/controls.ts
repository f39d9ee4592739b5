/** One of the scene controls on the left of the screen, or one of its tools. */
export interface Control {
  /** Such as `tokens`, or `tokens.target`. */
  id: string;
  title: string;
  icon: string;
  isOn: boolean;
  use(): Promise<unknown>;
}

interface ToolButton {
  onChange?(event: Event, active: boolean): unknown;
  /** Foundry calls this older name until version 15. */
  onClick?(active: boolean): unknown;
}

function click(tool: ToolButton): Promise<unknown> {
  return Promise.all([tool.onChange?.(new Event("change"), true), tool.onClick?.(true)]);
}

/** Foundry has already left out those that the user may not have. */
export function sceneControls(): Control[] {
  const bar = ui.controls;
  if (!bar) return [];
  return Object.values(bar.controls).flatMap((control) => {
    const { name } = control;
    const isCurrent = bar.control?.name === name;
    const open = (): Promise<unknown> => bar.activate({ control: name });

    // In Foundry 14 a control may have none.
    const tools = Object.values(control.tools ?? {}).map((tool) => ({
      id: `${name}.${tool.name}`,
      title: game.i18n.localize(tool.title),
      icon: tool.icon,
      isOn: tool.toggle ? Boolean(tool.active) : isCurrent && bar.tool?.name === tool.name,
      async use() {
        if (tool.button) return click(tool);
        if (!tool.toggle) return bar.activate({ control: name, tool: tool.name });
        return bar.activate({ control: name, toggles: { [tool.name]: !tool.active } });
      },
    }));
    return [
      { id: name, title: game.i18n.localize(control.title), icon: control.icon, isOn: isCurrent, use: open },
      ...tools,
    ];
  });
}
