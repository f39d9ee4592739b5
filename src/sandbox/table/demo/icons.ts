import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** Glyphs that Font Awesome Free lacks, on its 512-unit square. */
const DRAWN: Record<string, string> = {
  sword: "M512 0l-16 104-264 248 56 56-36 36-72-56-84 84 4 16-24 24-76-76 24-24 16 4 84-84-56-72 36-36 56 56L408 16z",
  dagger: "M256 512l-60-130V220h-76v-50h106V80a44 44 0 1 1 60 0v90h106v50h-76v162z",
  bow: "M130 0q290 90 290 236h20v-40l72 60-72 60v-40h-20q0 146-290 236V276H70l-30 40H0l30-60-30-60h40l30 40h60zm20 50v186h220q0-116-220-186m0 226v186q220-70 220-186z",
  claw: "M250 0Q150 170 0 300 80 110 250 0m150 40Q270 300 50 460 170 200 400 40m112 150Q400 390 230 512q90-200 282-322",
};

/** Each icon is `file:glyph`, or one word where the file is named after its glyph. */
const ITEMS: Record<string, string> = {
  "#3f4f66": "sword dagger bow hammer armor:shirt shield:shield-halved staff:staff-snake key fist:hand-fist",
  "#a8341f": "flame:fire-flame-curved meteor fang:tooth claw",
  "#1f6a9c": "frost:snowflake ward:shield wind feather",
  "#5b3aa6": "wand:wand-sparkles web:spider book:book-open mask die:dice-d20",
  "#25754a": "potion:flask heart:heart-pulse run:person-running person",
  "#9c6a14": "bolt crown horn:bullhorn",
};

const CORE = `mystery-man:user item-bag:suitcase dice-target:bullseye d20:dice-d20 d20-black:dice-d20 d20-grey:dice-d20
  aura:sun book combat:sword sword skull unconscious:face-dizzy sleep:bed daze:arrows-spin falling:person-falling
  net:link paralysis:bolt wing:feather-pointed blind:eye-slash deaf:ear-deaf silenced:comment-slash terror:ghost fire
  frozen:snowflake lightning:bolt-lightning acid:flask blood:droplet biohazard poison:skull-crossbones sun
  regen:heart-pulse degen:heart-crack upgrade:angles-up downgrade:angles-down invisible:user-secret target:crosshairs
  eye angel:dove shield:shield-halved holy-shield:shield-heart mage-shield:shield fire-shield:shield ice-shield:shield
  radiation hazard:triangle-exclamation sound:volume-high sound-off:volume-xmark light:lightbulb cowled:user-ninja
  clockwork:gear chest:box-archive heal:heart-circle-plus mole:trowel cancel:ban`;

const STATUSES = `bleeding:droplet blinded:eye-slash bloodied:heart-crack burning:fire burrowing:trowel charmed:heart
  concentrating:brain cover-half:shield-halved cover-three-quarters:shield cover-total:dungeon cursed:book-skull dead:skull
  deafened:ear-deaf dehydration:droplet-slash diseased:virus dodging:person-running encumbered:weight-hanging
  ethereal:cloud exceeding-carrying-capacity:weight-scale exhaustion:face-tired exhaustion-1:1 exhaustion-2:2
  exhaustion-3:3 exhaustion-4:4 exhaustion-5:5 exhaustion-6:6 falling:person-falling flying:dove frightened:ghost
  grappled:hand-fist heavily-encumbered:boxes-stacked hiding:user-ninja hovering:feather incapacitated:ban
  invisible:user-secret malnutrition:utensils marked:crosshairs paralyzed:bolt petrified:gem poisoned:skull-crossbones
  prone:person-praying restrained:link silenced:comment-slash sleeping:bed stable:heart-pulse stunned:arrows-spin
  suffocation:lungs surprised:exclamation transformed:paw unconscious:face-dizzy`;

const PF2E_CONDITIONS = `blinded:eye-slash clumsy:person-falling concealed:smog confused:question dazzled:sun
  deafened:ear-deaf doomed:hourglass-end drained:droplet-slash dying:heart-crack enfeebled:weight-hanging fascinated:eye
  fatigued:face-tired fleeing:person-running frightened:ghost grabbed:hand-fist hidden:user-ninja immobilized:anchor
  invisible:user-secret off-guard:shield-halved paralyzed:bolt persistent-damage:fire prone:person-praying
  quickened:forward restrained:link sickened:biohazard slowed:backward stunned:arrows-spin stupefied:brain
  unconscious:face-dizzy wounded:bandage`;

const ABILITIES = `strength:dumbbell dexterity:person-running constitution:heart-pulse intelligence:book wisdom:eye
  charisma:masks-theater`;

const ACTIVITIES = `attack:sword cast:wand-sparkles check:dice-d20 damage:burst enchant:wand-magic forward:share
  heal:heart save:shield summon:paw transform:shuffle utility:gear`;

function glyph(name: string): string {
  const drawn = DRAWN[name];
  if (drawn) return `<svg viewBox="0 0 512 512"><path fill-rule="evenodd" fill="currentColor" d="${drawn}"/></svg>`;
  // The file's own licence comment is served with it.
  const file = createRequire(import.meta.url).resolve(`@fortawesome/fontawesome-free/svgs/solid/${name}.svg`);
  return readFileSync(file, "utf8");
}

/** White glyphs: on a coloured tile as item art is, or on nothing as Foundry's own icons are. */
function folder(path: string, list: string, tile?: string): [string, string][] {
  const [ground, inset] = tile ? [`<path d="M0 0h100v100H0z" fill="${tile}"/>`, 19] : ["", 8];
  const box = `<svg x="${inset}" y="${inset}" width="${100 - 2 * inset}" height="${100 - 2 * inset}" `;
  return list.split(/\s+/).map((entry) => {
    const [file = entry, name = file] = entry.split(":");
    const body = ground + glyph(name).replace("<svg ", box);
    return [
      `${path}/${file}.svg`,
      `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256" viewBox="0 0 100 100" color="#fff">${body}</svg>`,
    ];
  });
}

export const icons: Record<string, string> = Object.fromEntries([
  ...Object.entries(ITEMS).flatMap(([tile, list]) => folder("demo/items", list, tile)),
  ...folder("icons/svg", CORE),
  ...folder("systems/dnd5e/icons/svg/abilities", ABILITIES),
  ...folder("systems/dnd5e/icons/svg/activity", ACTIVITIES),
  ...folder("systems/dnd5e/icons/svg/statuses", STATUSES),
  ...["pf2e", "sf2e"].flatMap((id) => folder(`systems/${id}/icons/conditions`, PF2E_CONDITIONS)),
]);
