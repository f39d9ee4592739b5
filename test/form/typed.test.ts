import { expect, test } from "vitest";
import { foldName, typedColor, typedNumber, typedSwitch } from "../../src/form/typed";
import { typedArt } from "../../src/module/render/art/source";

test.each([
  ["−5", -5],
  ["– 5", -5],
  [" +1.5 ", 1.5],
  ["５", 5],
  ["-2d6", undefined],
  ["1,500", undefined],
  ["0x10", undefined],
  ["1e999", undefined],
  ["", undefined],
])("the number “%s” is %s", (typed, number) => expect(typedNumber(typed)).toBe(number));

test.each([
  ["no", false],
  ["Off", false],
  [0, false],
  ["YES", true],
  ["maybe", undefined],
])("the switch “%s” is %s", (typed, isOn) => expect(typedSwitch(typed)).toBe(isOn));

test.each([
  ["ff0000", "#ff0000"],
  ["0xF00", "#F00"],
  ['"#ff0000";', "#ff0000"],
  ["dark red", "darkred"],
  ["red", "red"],
  ["rgb(1 2 3)", "rgb(1 2 3)"],
])("the colour %s is %s", (typed, color) => expect(typedColor(typed)).toBe(color));

test.each(["Sailor's Luck - Old", "sailor´s  luck – old ", "Sailorʼs\u00a0Luck — Old"])("“%s” is one name", (typed) =>
  expect(foldName(typed)).toBe(foldName("Sailor’s Luck – Old")),
);

test.each([
  '"worlds/mine/orc.png"',
  "“worlds/mine/orc.png”",
  "Data/worlds/mine/orc.png",
  "\\worlds\\mine\\orc.png",
  "\\\\worlds\\\\mine\\\\orc.png",
  '"C:\\Users\\Me\\AppData\\Local\\FoundryVTT\\Data\\worlds\\mine\\orc.png"',
  "/Users/me/Library/Application Support/FoundryVTT/Data/worlds/mine/orc.png",
])("the art %s is in the world's folder", (typed) => expect(typedArt(typed)).toBe("worlds/mine/orc.png"));

test.each(["worlds/mine/Data/orc.png", "data/orc.png", "https://example.com/Data/orc.png", "/game/icons/orc.png"])(
  "the art %s stays as it is",
  (typed) => expect(typedArt(typed)).toBe(typed),
);

test("an icon copied from Font Awesome's site is its classes", () => {
  expect(typedArt('<i class="fa-solid fa-skull"></i>')).toBe("fa-solid fa-skull");
});
