import { isChoosable, type SelectOption, type SettingValue } from "../form/index";
import { foldForSearch, foldName } from "../form/typed";
import { el, showText } from "./dom";
import { createSuggestions } from "./suggestions";
import { t } from "./text";
import type { Control } from "./view";

/** Long enough for a game system's conditions or stats, which are easier to browse than to search. */
const MAX_NATIVE_OPTIONS = 100;
const MAX_MATCHES_SHOWN = 100;
const INDENT = "\u00a0\u00a0\u00a0";

interface Entry {
  label: string;
  /** Absent on a heading. */
  value?: SettingValue;
  depth: number;
  /** The label of the outermost group. */
  group?: string;
}

type Choice = Entry & { value: SettingValue };
type OnChoose = (value: SettingValue) => void;

function flatten(options: SelectOption[], depth = 0, group?: string): Entry[] {
  return options.flatMap((option) => {
    if (option.permission === false) return [];
    const label = String(option.label ?? option.value ?? "");
    if (option.children && group === undefined) return flatten(option.children, depth, label);
    const indent = Math.min(Math.max(Number(option.indent) || (option.indent ? 1 : 0), 0), 8);
    const entry = { label, value: isChoosable(option) ? option.value : undefined, depth: depth + indent, group };
    return [entry, ...flatten(option.children ?? [], depth + 1, group)];
  });
}

/** A stored value that the list lacks is shown as such, never swapped for another. */
function missingLabel(value: unknown): string {
  return value === "" ? "" : t("select.missing", { value: String(value) });
}

function nativeSelect(entries: Entry[], onChoose: OnChoose): Control {
  const select = el("select");
  const missing = el("option", { disabled: true });
  const values = new Map<HTMLOptionElement | undefined, SettingValue | undefined>();
  let parent: HTMLElement = select;
  entries.forEach(({ label, value, depth, group }, index) => {
    if (group !== entries[index - 1]?.group) {
      parent = group === undefined ? select : select.appendChild(el("optgroup", { label: group }));
    }
    const option = el("option", { value: String(value ?? ""), disabled: value === undefined });
    option.append(INDENT.repeat(depth) + label);
    values.set(parent.appendChild(option), value);
  });
  select.addEventListener("change", () => onChoose(values.get(select.selectedOptions[0]) ?? ""));

  function show(value: unknown): void {
    const option = [...select.options].find((each) => !each.disabled && each.value === String(value));
    if (option) missing.remove();
    else select.prepend(Object.assign(missing, { value: String(value), text: missingLabel(value) }));
    (option ?? missing).selected = true;
  }
  return { element: select, input: select, show };
}

/** A search field that draws only the first matches, so the length of the list does not matter. */
function picker(entries: Entry[], onChoose: OnChoose): Control {
  const input = el("input", { role: "combobox", placeholder: t("select.search"), autocomplete: "off" });
  const suggestions = createSuggestions(input);
  const choices = entries.filter((entry): entry is Choice => entry.value !== undefined);
  const haystacks = choices.map(({ label, group = "" }) => foldForSearch(`${label} ${group}`));
  let chosen: Choice | undefined;
  let chosenLabel = "";
  const isSearching = (): boolean => input.classList.contains("searching");

  function endSearch(): void {
    input.classList.remove("searching");
    showText(input, chosenLabel);
  }

  function choose({ value }: Choice): void {
    onChoose(value);
    endSearch();
    input.select();
  }

  function offer(matches: Choice[], active: number): void {
    const shown = matches.slice(0, MAX_MATCHES_SHOWN);
    const count = matches.length - shown.length;
    const rows = shown.map((choice) => ({ text: choice.label, detail: choice.group, accept: () => choose(choice) }));
    if (rows.length === 0) suggestions.show([], -1, t("select.noMatch"));
    else suggestions.show(rows, active, count > 0 ? t("select.more", { count }) : "");
  }

  function browse(): void {
    if (isSearching()) return;
    input.select();
    offer(choices, chosen ? choices.slice(0, MAX_MATCHES_SHOWN).indexOf(chosen) : -1);
  }

  input.addEventListener("input", () => {
    input.classList.add("searching");
    const words = foldForSearch(input.value).split(/\s+/);
    const matches = choices.filter((_, index) => words.every((word) => haystacks[index]?.includes(word)));
    // A name typed in full comes first, or a hundred longer names could bury it.
    const isExact = ({ label }: Choice): number => Number(foldName(label) === foldName(input.value));
    offer([...matches.filter(isExact), ...matches.filter((choice) => !isExact(choice))], 0);
  });
  input.addEventListener("keydown", ({ key, defaultPrevented }) => {
    if (key === "Escape") endSearch();
    if (key === "ArrowDown" && !defaultPrevented) browse();
  });
  input.addEventListener("click", browse);
  input.addEventListener("blur", endSearch);

  function show(value: unknown): void {
    chosen = choices.find((choice) => String(choice.value) === String(value));
    chosenLabel = chosen?.label ?? missingLabel(value);
    if (!isSearching()) endSearch();
  }
  return { element: el("div", { class: "picker" }, input, suggestions.element), input, show };
}

export function selectControl(options: SelectOption[], onChoose: OnChoose): Control {
  const entries = flatten(options);
  return (entries.length > MAX_NATIVE_OPTIONS ? picker : nativeSelect)(entries, onChoose);
}
