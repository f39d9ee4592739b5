import Handlebars from "handlebars";
import { ApplicationV2, instances } from "./applications/application";
import { ContextMenu } from "./applications/context-menu";
import { DialogV2 } from "./applications/dialog";
import { FormDataExtended } from "./applications/form-data";
import { HandlebarsApplicationMixin } from "./applications/handlebars-mixin";
import { TEMPLATE_HELPERS } from "./applications/template-helpers";
import { getTemplate, loadTemplates, renderTemplate } from "./applications/templates";
import { TextEditor } from "./applications/text-editor";
import { el } from "./dom";
import { CompendiumCollection, Journal, receiveHandouts } from "./library";
import { Notifications } from "./notifications";
import { isSheet } from "./sheets";
import { drawBoard } from "./table/board";
import { Hotbar } from "./table/hotbar";
import { acceptActorFiles, drawLayout } from "./table/layout";
import { PANELS } from "./table/panels";
import { SceneControls } from "./table/scene-controls";
import { Sidebar } from "./table/sidebar";
import { TokenHUD } from "./table/token-hud";
import { TooltipManager } from "./tooltip";
import { changesTo, redrawOn, world, type Data } from "./world";

function saveDataToFile(data: BlobPart, type: string, filename: string): void {
  const href = URL.createObjectURL(new Blob([data], { type }));
  el("a", { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

/** Adds members to a namespace, keeping what it already has. */
function extend(parent: Data, name: string, members: Data): Data {
  return Object.assign((parent[name] ??= {}) as Data, members);
}

/** Defines what modules use while they load: `foundry.applications`, `Handlebars` and `ui`. */
export function installUi(): void {
  const globals = globalThis as Data;
  const applications = extend(world.foundry, "applications", { instances });
  extend(applications, "api", { ApplicationV2, DialogV2, HandlebarsApplicationMixin });
  extend(applications, "handlebars", { getTemplate, loadTemplates, renderTemplate });
  extend(applications, "ux", { ContextMenu, FormDataExtended, TextEditor });
  extend(applications, "hud", { TokenHUD });
  extend(extend(world.foundry, "helpers", {}), "interaction", { TooltipManager });
  extend(extend(world.foundry, "documents", {}), "collections", { CompendiumCollection, Journal });
  world.foundry.utils.saveDataToFile ??= saveDataToFile;
  Handlebars.registerHelper(TEMPLATE_HELPERS);
  // The bare names are deprecated, but Foundry keeps them until v15.
  Object.assign(globals, { Handlebars, loadTemplates, renderTemplate, FormDataExtended, TextEditor });
  extend(globals, "ui", { notifications: new Notifications(), windows: {} });
}

/** Draws the table and keeps it current. As in Foundry, the rest of `ui` exists only from here on. */
export function drawTable(): void {
  const [controls, hotbar, sidebar] = [new SceneControls(), new Hotbar(), new Sidebar()];
  const [hud, tooltip] = [new TokenHUD(), new TooltipManager()];
  Object.assign(world.ui, { controls, hotbar, sidebar });
  Object.assign(world.game, { tooltip });
  redrawOn(["canvasInit"], () => Object.assign(world.canvas.tokens ?? {}, { hud }));
  drawLayout({ board: drawBoard(hud), controls: controls.element, hotbar: hotbar.element, sidebar: sidebar.element });
  const tabs = PANELS.map(({ draw, ...tab }) => {
    const element = el("div", { class: "panel" });
    const activate = (): void => {
      sidebar.changeTab(tab.id, "primary");
      sidebar.expand();
    };
    world.ui[tab.id] = { tabName: tab.id, element, activate };
    draw(element);
    return { ...tab, element };
  });
  sidebar.draw(tabs);
  void controls.render({ reset: true });
  redrawOn([...changesTo("Macro"), "updateUser"], () => hotbar.render());
  redrawOn(changesTo("Actor", "Item", "Token", "ActiveEffect"), () => {
    for (const application of instances.values()) if (isSheet(application)) void application.render();
  });
  tooltip.activateEventListeners();
  acceptActorFiles();
  receiveHandouts();
  addEventListener("contextmenu", (event) => event.preventDefault());
}
