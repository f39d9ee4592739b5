import Handlebars from "handlebars";
import type { Data } from "../world";

type Template = Handlebars.TemplateDelegate;

/** The templates of Foundry's own that modules name in their PARTS. */
const BUILT_IN: Record<string, string> = {
  "templates/generic/form-footer.hbs": `<footer class="form-footer">{{#each buttons}}
    <button type="{{ifThen type type "button"}}" class="{{cssClass}}" {{#if name}}name="{{name}}"{{/if}}
      {{#if action}}data-action="{{action}}"{{/if}} {{disabled disabled}}>
      {{#if icon}}<i class="{{icon}}"></i>{{/if}}<span>{{localize label}}</span></button>{{/each}}</footer>`,
  "templates/generic/tab-navigation.hbs": `<nav class="sheet-tabs tabs">{{#each tabs}}
    <a class="{{cssClass}}" data-action="tab" data-group="{{group}}" data-tab="{{id}}">
      {{#if icon}}<i class="{{icon}}"></i>{{/if}} <span>{{localize label}}</span></a>{{/each}}</nav>`,
};

async function fetchSource(path: string): Promise<string> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`The template ${path} could not be loaded (HTTP ${response.status}).`);
  return response.text();
}

/** Loads a template once, and registers it as a partial under its id. */
export async function getTemplate(path: string, id = path): Promise<Template> {
  const known = Handlebars.partials[id];
  if (typeof known === "function") return known;
  const template = Handlebars.compile(BUILT_IN[path] ?? (await fetchSource(path)), { preventIndent: true });
  Handlebars.registerPartial(id, template);
  return template;
}

export function loadTemplates(paths: string[] | Record<string, string>): Promise<Template[]> {
  if (Array.isArray(paths)) return Promise.all(paths.map((path) => getTemplate(path)));
  return Promise.all(Object.entries(paths).map(([id, path]) => getTemplate(path, id)));
}

export async function renderTemplate(path: string, data: Data = {}): Promise<string> {
  return (await getTemplate(path))(data, { allowProtoMethodsByDefault: true, allowProtoPropertiesByDefault: true });
}
