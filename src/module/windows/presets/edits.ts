// Changes to the user's presets. Each is checked whole, and then stored in one write.
import { isSameName } from "../../base/names";
import { checkLibrary, checkPreset, LIMITS } from "../../actions/custom/check";
import { Fault } from "../../actions/custom/fault";
import { FORMAT_VERSION, type Library, type Preset } from "../../actions/custom/format";
import { library, updateLibrary } from "../../actions/custom/store";
import { readYaml, requireShallow, writeYaml } from "../../actions/custom/yaml";
import type { Ask } from "../../base/ask";
import { readTextFile } from "../../base/files";
import { t } from "../../base/i18n";
import { messageOf, UserError } from "../../base/notify";

function unknownNote(unknown: Set<string>): string {
  return unknown.size > 0 ? t("custom.unknownFields", { names: [...unknown].join(", ") }) : "";
}

/** Keys find a preset under the names that `old` answered to as well. */
function inheriting(preset: Preset, old: Preset | undefined): Preset {
  const formerly = [...new Set([...(preset.formerly ?? []), ...(old?.formerly ?? [])])];
  return formerly.length > 0 ? { ...preset, formerly } : preset;
}

function namesake(presets: Preset[], wanted: Preset): Preset | undefined {
  return presets.find(({ name }) => isSameName(name, wanted.name));
}

function isNameTaken(presets: Preset[], wanted: string, oldName: string): boolean {
  return presets.some(({ name }) => name !== oldName && isSameName(name, wanted));
}

/** `oldName` is that of the preset that is being edited; a new one has none. */
export async function readDraft(text: string, oldName: string): Promise<{ preset: Preset; note: string }> {
  const { version, presets } = library();
  const unknown = new Set<string>();
  const preset = await readYaml(text, async (data) => {
    const read = await checkPreset(data, [], { unknown, isNewer: version > FORMAT_VERSION });
    if (isNameTaken(presets, read.name, oldName))
      throw new Fault(["name"], t("custom.faults.twice", { name: read.name }));
    return read;
  });
  return { preset, note: unknownNote(unknown) };
}

/** Resolves to the name under which it is saved. */
export async function saveDraft(text: string, oldName: string): Promise<string> {
  const { preset } = await readDraft(text, oldName);
  if (oldName && !isSameName(oldName, preset.name))
    preset.formerly = [...new Set([...(preset.formerly ?? []), oldName])];
  await updateLibrary((stored) => {
    // An earlier save may have taken the name while this one waited.
    if (isNameTaken(stored.presets, preset.name, oldName))
      throw new UserError(t("custom.faults.twice", { name: preset.name }));
    return { ...stored, presets: [...stored.presets.filter(({ name }) => name !== oldName), preset] };
  });
  return preset.name;
}

export async function deletePreset(wanted: string, ask: Ask): Promise<boolean> {
  if (!(await ask(t("presets.title"), t("presets.askDelete", { name: wanted })))) return false;
  await updateLibrary((stored) => ({ ...stored, presets: stored.presets.filter(({ name }) => name !== wanted) }));
  return true;
}

async function readLibrary(file: File, unknown: Set<string>): Promise<Library> {
  const text = await readTextFile(file, LIMITS.kilobytes);
  try {
    await requireShallow(text, LIMITS.depth);
    return await readYaml(text, (data) => checkLibrary(data, { unknown }));
  } catch (error) {
    throw new UserError(t("presets.badFile", { file: file.name, message: messageOf(error) }), { cause: error });
  }
}

/** Adds a file's presets to the user's own. Resolves to what to tell the user. */
export async function importPresets(file: File, ask: Ask): Promise<string> {
  const unknown = new Set<string>();
  const added = await readLibrary(file, unknown);
  const label = added.version > FORMAT_VERSION && { version: added.version };
  const arriving = ({ presets }: Library): Preset[] =>
    added.presets.map((preset) => inheriting({ ...preset, ...label }, namesake(presets, preset)));
  const successors = arriving(library());
  const changed = library().presets.filter(
    (old) => JSON.stringify(namesake(successors, old) ?? old) !== JSON.stringify(old),
  );
  const names = changed.map(({ name }) => name).join(", ");
  if (names && !(await ask(t("presets.title"), t("presets.askReplace", { names })))) return t("presets.notImported");

  await updateLibrary((stored) => {
    const kept = stored.presets.filter((old) => !namesake(added.presets, old));
    return { ...stored, ...added, version: stored.version, presets: [...kept, ...arriving(stored)] };
  });
  const newer = added.version > FORMAT_VERSION ? t("presets.newer") : "";
  return [t("presets.imported", { count: added.presets.length }), newer, unknownNote(unknown)]
    .filter(Boolean)
    .join(" ");
}

export async function exportPresets(format: "yaml" | "json"): Promise<void> {
  const text = format === "yaml" ? await writeYaml(library()) : `${JSON.stringify(library(), null, 2)}\n`;
  foundry.utils.saveDataToFile(text, `application/${format}`, `deckhand-presets.${format}`);
}
