// What real exports show. The expected values are those of the README beside them.
import { beforeAll, describe } from "vitest";
import { ACTORS, exportFlags } from "../../../support/actors";
import { useSeat } from "../../../support/game";
import { watchSystem } from "./support";
import { VERSIONS } from "./table";
import { testWholeActors } from "./whole-actors";

const REAL = [
  ["Akra", "akra", 9, 16, "+3 +0 +1 −1 +2 −1", 30, 47],
  ["Zanna", "zanna", 8, 11, "−1 +1 +2 +3 +1 +0", 25, 36],
  ["Randal", "randal", 12, 19, "+3 +2 +2 −1 +1 +0", 30, 27],
  ["Sefris", "sefris-2024-level-5", 43, 15, "+1 +2 +3 +0 −1 +3", 30, 62],
  ["Goblin", "goblin", 7, 15, "−1 +2 +0 +0 −1 −1", 30, 5],
  ["Adult Red Dragon", "adult-red-dragon", 256, 19, "+8 +0 +7 +3 +1 +5", 40, 11],
  ["Lich", "lich", 135, 17, "+0 +3 +3 +5 +2 +3", 30, 36],
  ["Wolf", "wolf", 11, 13, "+1 +2 +1 −4 +1 −2", 40, 3],
] as const;

describe.skipIf(!ACTORS).each(VERSIONS)("real exports on dnd5e %s", (version) => {
  const seat = useSeat(() => ["--system-version", version, ...exportFlags(...REAL.map(([, file]) => file))]);
  beforeAll(() => watchSystem(seat));
  testWholeActors(seat, REAL);
});
