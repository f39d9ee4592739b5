import * as v from "valibot";
import { SETTINGS_VERSION, settingsVersion, visibilityTest, withDefaults, withEdit, type Form } from "../form/index";
import { ModuleMessage, type AssistAnswer, type InspectorMessage } from "../form/messages";
import { connectionView } from "./connection-view";
import { el } from "./dom";
import type { Host, HostListener } from "./host";
import { keepPlace } from "./keep-place";
import { listView } from "./list-view";
import { redirectLinks } from "./markup";
import type { LinkState } from "./plugin-messages";
import { settingView } from "./setting-view";
import { starterView } from "./starter-view";
import { statusView, type Status } from "./status-view";
import { t } from "./text";
import type { FormActions } from "./view";

const HELLO_RETRY_MS = 2000;

/** Why the module cannot send this key's form, if so. */
function obstacleOf({ connected, portTaken, unplugged }: LinkState): Status | undefined {
  if (!connected) return portTaken ? "portTaken" : "offline";
  return unplugged ? "unplugged" : undefined;
}

/** Draws the inspector into `root`. It knows no setting: the module sends the form. */
export function createInspector(host: Host, root: HTMLElement): HostListener {
  let stored = host.initialSettings;
  let form: Form = [];
  let connected = false;
  let question: { request: number; onAnswer?: (answer: AssistAnswer) => void } = { request: 0 };

  const toModule = (message: InspectorMessage): void => host.sendToPlugin({ type: "toModule", message });
  const actions: FormActions = {
    edit(id, value) {
      stored = withEdit(form, stored, id, value);
      host.setSettings(stored);
      refresh();
    },
    assist(asked, onAnswer) {
      question = { request: question.request + 1, onAnswer };
      toModule({ type: "assist", request: question.request, ...asked });
    },
  };

  const status = statusView();
  const newer = el("p", { class: "note", hidden: true }, t("newer"));
  const fields = listView((setting) => settingView(setting, actions));
  const connection = connectionView(host.sendToPlugin);
  const starter = starterView(() => host.sendToPlugin({ type: "useStarter" }));

  function refresh(): void {
    const settings = withDefaults(form, stored);
    fields.refresh({ settings, isVisible: visibilityTest(form, settings) });
    newer.hidden = settingsVersion(stored) <= SETTINGS_VERSION;
  }

  function showForm(next: Form): void {
    form = next;
    keepPlace(() => {
      fields.setContents(form);
      refresh();
    });
  }

  function onLink(link: LinkState): void {
    clearInterval(helloRetry);
    connection.show(link);
    starter.hidden = !link.hasStarter;
    const obstacle = obstacleOf(link);
    if (obstacle) {
      status.show(obstacle, link.port);
      // The next world may run another game system, with other defaults.
      showForm([]);
    } else if (!connected || link.restart) {
      if (!connected) status.show("loading");
      toModule({ type: "open" });
    }
    connected = !obstacle;
  }

  function onModuleMessage(input: unknown): void {
    const { success, output: message } = v.safeParse(ModuleMessage, input);
    if (!success) return status.show("unreadable");
    if (message.type === "form") {
      status.show("ready");
      showForm(message.form);
    } else if (message.request === question.request) question.onAnswer?.(message);
  }

  root.append(status.element, el("main", {}, newer, fields.element, starter, connection.element));
  redirectLinks(root, host.openUrl);
  status.show("starting");
  // A plugin that is still starting misses the first hello. OpenDeck also runs inspectors in hidden frames, which
  // have no layout and get no answer.
  const hello = (): void => {
    if (root.getClientRects().length > 0) host.sendToPlugin({ type: "hello" });
  };
  const helloRetry = setInterval(hello, HELLO_RETRY_MS);
  hello();

  return {
    onSettings(settings) {
      stored = settings;
      refresh();
    },
    onPluginMessage(message) {
      if (message.type === "link") onLink(message);
      else if (message.type === "image") status.showImage(message.image);
      else onModuleMessage(message.message);
    },
  };
}
