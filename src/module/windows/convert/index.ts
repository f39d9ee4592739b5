import {
  convertedName,
  convertProfile,
  describeReport,
  EXTENSION,
  Refusal,
  reportText,
  requireFileSize,
  type Report,
} from "../../../convert";
import { MODULE_ID } from "../../../link/names";
import { chooseFile } from "../../base/files";
import { t } from "../../base/i18n";
import { messageOf } from "../../base/notify";

const { ApplicationV2, HandlebarsApplicationMixin } = foundry.applications.api;

interface Result {
  file: string;
  fault?: string;
  profile?: Uint8Array<ArrayBuffer>;
  report?: Report;
}

async function resultFor(file: File): Promise<Result> {
  try {
    requireFileSize(file.size);
    const { profile, keys } = convertProfile(new Uint8Array(await file.arrayBuffer()), t);
    return { file: file.name, profile, report: describeReport(keys, t) };
  } catch (error) {
    return {
      file: file.name,
      fault: error instanceof Refusal ? t(`convert.${error.id}`, error.data) : messageOf(error),
    };
  }
}

/** Foundry's own call for saving a file is documented for text only. */
function download(bytes: Uint8Array<ArrayBuffer>, name: string): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Takes a Material Deck profile, and gives a Deckhand profile and a report. */
export class ConvertWindow extends HandlebarsApplicationMixin(ApplicationV2) {
  static override DEFAULT_OPTIONS = {
    id: "deckhand-convert",
    window: { title: "DECKHAND.convert.title", icon: "fa-solid fa-file-import" },
    position: { width: 580, top: 80 },
    actions: {
      async choose(this: ConvertWindow) {
        const file = await chooseFile(EXTENSION, this.element.ownerDocument);
        if (!file) return;
        this.#result = await resultFor(file);
        await this.render();
      },
      save(this: ConvertWindow) {
        const { file = "", profile } = this.#result ?? {};
        if (profile) download(profile, convertedName(file));
      },
      saveReport(this: ConvertWindow) {
        const { file = "", report } = this.#result ?? {};
        const name = convertedName(file).replace(EXTENSION, ".txt");
        if (report) foundry.utils.saveDataToFile(reportText(report), "text/plain", name);
      },
    },
  };

  static override PARTS = { convert: { template: `modules/${MODULE_ID}/templates/convert.hbs` } };

  #result?: Result;

  protected override async _prepareContext(): Promise<foundry.applications.api.ApplicationV2.RenderContext> {
    const { file, fault, report } = this.#result ?? {};
    return { ...({ file, fault, report } as object) };
  }
}
