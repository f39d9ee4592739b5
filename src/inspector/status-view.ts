import { el } from "./dom";
import { t } from "./text";

export type Status = "starting" | "offline" | "portTaken" | "unplugged" | "loading" | "unreadable" | "ready";

export interface StatusView {
  element: HTMLElement;
  show(status: Status, port?: number): void;
  showImage(dataUrl: string): void;
}

/** The live key, and beside it the state of the link and what to do about it. */
export function statusView(): StatusView {
  const image = el("img", { alt: t("preview"), hidden: true });
  const title = el("h1");
  const advice = el("p");
  const element = el("header", {}, image, el("div", { role: "status" }, title, advice));
  return {
    element,
    show(status, port = 0) {
      element.dataset.status = status;
      title.textContent = t(`status.${status}.title`, { port });
      advice.textContent = t(`status.${status}.advice`);
    },
    showImage(dataUrl) {
      image.src = dataUrl;
      image.hidden = false;
    },
  };
}
