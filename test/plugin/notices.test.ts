import { expect, test } from "vitest";
import { wrapSite } from "../../src/plugin/notices";

test("a site's name breaks at its punctuation", () => {
  expect(wrapSite("http://192.168.1.20:30000", 11, 3)).toEqual(["192.168.1", ".20:30000"]);
});

test("a long name loses its start, so that it cannot pose as another site", () => {
  const lines = wrapSite("https://my-game.example.com.a-very-long-name.other.test", 11, 3);
  expect(lines).toHaveLength(3);
  expect(lines.join("")).toBe("….com.a-very-long-name.other.test");
});
