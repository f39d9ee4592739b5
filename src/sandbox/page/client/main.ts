import type { DeckEvent, Device } from "../../deck/types";
import { byId, create } from "./dom";
import { Editor } from "./editor";
import { Requests, slotUrl } from "./requests";
import { SlotView } from "./slot-view";
import { slotsOf, Store } from "./store";

const store = new Store();
const requests = new Requests((problem) => (byId("problem").textContent = problem));
const editor = new Editor(store, requests, render);
const views = new Map<string, SlotView>();
let drawnDevices = "";

function drawDevice(device: Device): HTMLElement {
  const section = create("section", { className: "device" }, create("h2", {}, device.name));
  section.style.setProperty("--columns", String(device.columns));
  for (const slot of slotsOf(device)) {
    const view = new SlotView(slot, { store, requests, editor });
    views.set(slotUrl(slot), view);
    section.append(view.element);
  }
  return section;
}

function render(): void {
  // Buttons are kept while the devices stay, so that a press or a drag survives a change to other keys.
  const devices = store.devices.map(({ id, columns, rows }) => [id, columns, rows]).join();
  if (devices !== drawnDevices) {
    drawnDevices = devices;
    views.clear();
    byId("devices").replaceChildren(...store.devices.map(drawDevice));
  }
  for (const view of views.values()) view.render();
  editor.render();
}

function showStatus(text: string, running: boolean): void {
  byId("status").textContent = text;
  byId("status").classList.toggle("running", running);
}

const feed = new WebSocket(`ws://${location.host}/deck/events`);
feed.onclose = () => showStatus("The sandbox has stopped", false);
feed.onmessage = ({ data }: MessageEvent<string>) => {
  const event: DeckEvent = JSON.parse(data);
  store.apply(event);
  if (event.type === "key") return views.get(slotUrl(event.key))?.render();
  showStatus(event.running ? "Plugin running" : "Plugin restarting", event.running);
  render();
};
