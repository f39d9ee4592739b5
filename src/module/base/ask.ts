/** Asks a yes-or-no question in plain text, one paragraph each. Closing the dialog means no. */
export type Ask = (title: string, ...paragraphs: string[]) => Promise<boolean>;

async function confirm(title: string, paragraphs: string[], options?: object): Promise<boolean> {
  const content = paragraphs.map((text) => `<p>${foundry.utils.escapeHTML(text)}</p>`).join("");
  const config = { window: { title }, content, rejectClose: false, ...options };
  return (await foundry.applications.api.DialogV2.confirm(config)) === true;
}

export const ask: Ask = (title, ...paragraphs) => confirm(title, paragraphs);

/** Asks in the browser window that holds `application`. Only v14 detaches one, and only then is there a `windowId`. */
export function askBeside(application: { readonly window: object }): Ask {
  return (title, ...paragraphs) => {
    const windowId: unknown = Reflect.get(application.window, "windowId");
    return confirm(title, paragraphs, windowId ? { renderOptions: { window: { windowId } } } : {});
  };
}
