import { cleanHtml, el, escapeHtml } from "../dom";
import { attempt, changesTo, redrawOn, world, type ChatMessage } from "../world";

const MAX_MESSAGES = 100;
const NOTICE_MS = 5000;
const ROOM_FOR_NOTICES = "(min-width: 1200px)";

function messageElement(message: ChatMessage): HTMLElement {
  const { speaker, author, flavor, content, whisper, rolls = [] } = message;
  const dice = rolls.map(({ formula, total }) =>
    el("div", { class: "dice-roll" }, el("span", {}, formula), el("b", { class: "dice-total" }, String(total))),
  );
  // A plain roll's content is only its total, which the dice already show.
  const repeatsTotal = rolls.length > 0 && !Number.isNaN(Number(content));
  return el(
    "li",
    { class: `chat-message${whisper?.length ? " whisper" : ""}`, "data-message-id": message.id },
    el("header", { class: "message-sender" }, speaker?.alias ?? author?.name),
    flavor && el("div", { class: "flavor-text" }, cleanHtml(flavor)),
    el("div", { class: "message-content" }, !repeatsTotal && cleanHtml(content ?? ""), ...dice),
  );
}

/** While the log is out of sight, and if there is room, the input and new messages stand beside the sidebar. */
function floatWhileHidden(panel: HTMLElement, form: HTMLElement): void {
  const room = matchMedia(ROOM_FOR_NOTICES);
  const move = (): void => {
    const column = room.matches && !panel.checkVisibility() && document.getElementById("chat-notifications");
    const home = column || panel;
    if (form.parentElement !== home) home.append(form);
  };
  room.addEventListener("change", move);
  for (const hook of ["changeSidebarTab", "collapseSidebar"]) world.Hooks.on(hook, move);
  world.Hooks.on("createChatMessage", (message: ChatMessage) => {
    if (form.parentElement === panel || !message.isContentVisible) return;
    const notice = el("ol", { class: "chat-log" }, messageElement(message));
    form.before(notice);
    setTimeout(() => notice.remove(), NOTICE_MS);
  });
}

export function drawChat(panel: HTMLElement): void {
  const log = el("ol", { class: "chat-log" });
  const input = el("input", { id: "chat-message", placeholder: "Say something", "aria-label": "Chat message" });
  const onsubmit = (event: Event): Promise<void> =>
    attempt(async () => {
      event.preventDefault();
      if (input.value.trim()) await world.ChatMessage.create({ content: escapeHtml(input.value) });
      input.value = "";
    });
  const scroller = el("div", { class: "chat-scroll", tabindex: 0 }, log);
  const form = el("form", { autocomplete: "off", onsubmit }, input);
  panel.append(scroller, form);
  floatWhileHidden(panel, form);
  redrawOn(changesTo("ChatMessage"), () => {
    const visible = world.game.messages.contents.filter((message) => message.isContentVisible);
    log.replaceChildren(...visible.slice(-MAX_MESSAGES).map(messageElement));
    scroller.scrollTop = 0;
  });
}
