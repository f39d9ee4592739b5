import type { Form } from "../../../form";
import type { ButtonData, Display } from "../../api/deck-action";
import { t } from "../../base/i18n";
import { statusIcons } from "../../effects/statuses";
import { subjectName, tokenArt, type Subject } from "../../policy/subjects";
import { field, select } from "../kit/fields";

const ICONS = ["tokenIcon", "actorIcon", "stats", "onPress", "none"];

const ART = new Map<unknown, (subject: Subject) => string>([
  ["tokenIcon", tokenArt],
  ["actorIcon", (subject) => subject.actor?.img ?? tokenArt(subject)],
]);

export function displaySettings(): Form {
  return [
    select("display.icon", "token.icon", ICONS),
    field("display.name", "checkbox", "token.showName"),
    field("display.conditions", "checkbox", "token.showConditions"),
  ];
}

/** The name and art. The stat's text follows it. */
export function showSubject(data: ButtonData): Display {
  const { actor, token, settings, button } = data;
  if (!actor && !token) return { text: t("token.noToken"), options: { dim: true } };
  const { display } = settings;
  return {
    // The touch strip has room for the name.
    text: display.name || button.controller === "Encoder" ? subjectName(data) : "",
    icon: ART.get(display.icon)?.(data),
    options: { markers: display.conditions ? statusIcons(data) : [] },
  };
}
