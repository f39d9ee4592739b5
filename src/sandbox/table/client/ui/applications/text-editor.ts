import { el } from "../dom";
import type { Data } from "../world";

const CONTENT_LINK = /@UUID\[([^\]]+)\](?:\{([^}]+)\})?/g;

export const TextEditor = {
  get implementation(): object {
    return TextEditor;
  },

  /** The JSON of a drag, or an empty object where it carries none. */
  getDragEventData(event: DragEvent): Data {
    try {
      return JSON.parse(event.dataTransfer?.getData("text/plain") ?? "");
    } catch {
      return {};
    }
  },

  /** Drops secrets and links documents. As in Foundry, it does not sanitise. */
  async enrichHTML(content: string | null, { secrets = false } = {}): Promise<string> {
    const holder = el("template");
    holder.innerHTML = (content ?? "").replace(
      CONTENT_LINK,
      (_link, uuid: string, label?: string) =>
        el("a", { class: "content-link", "data-uuid": uuid }, label ?? uuid.split(".").at(-1)).outerHTML,
    );
    if (!secrets) holder.content.querySelectorAll("section.secret:not(.revealed)").forEach((part) => part.remove());
    return holder.innerHTML;
  },
};
