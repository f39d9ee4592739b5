import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { nest, useSeat } from "../../../support/game";
import { answer, climb, elevation, HERO, mark, notices, openPresets, openServer, reset, steps } from "./support";

const seat = useSeat(["--device", "plus"]);
beforeEach(() => reset(seat));

const press = (list: object[], more = {}) => seat.press("custom", { ...steps({ press: list }), ...more });
const badges = () => expect.poll(async () => (await seat.faceAt(0))?.badges?.map(({ text }) => text) ?? []);
/** A step that waits until the test calls `openGate`. */
const gate = { wait: "@token.rotation == 90" };
const openGate = async () => {
  onTestFinished(() => seat.run(`await token("${HERO}").update({ rotation: 0 })`));
  await seat.run(`await token("${HERO}").update({ rotation: 90 })`);
};
const tokenPress = (formula: string, more = {}) => ({
  "tokenMode.keyUp.mode": "custom",
  "tokenMode.keyUp.custom.formula": formula,
  ...more,
});

describe("steps", () => {
  test("run in order, the inspector's fields first and then the YAML", async () => {
    await seat.run(
      `await Macro.create({ name: "Mark", type: "script", command: "await token.document.update({ elevation: token.document._source.elevation * 10 + digit })" })`,
    );
    await seat.press("custom", {
      "press.step1": { kind: "formula", ...mark(1) },
      "press.step2": { kind: "delay", delay: "0.05" },
      "press.step3": { kind: "macro", macro: "Mark", args: "digit: '{{ 1 + 1 }}'" },
      "press.step5": { kind: "formula", ...mark(9) },
      ...steps({
        press: [
          { action: "token", settings: tokenPress(mark(3).formula) },
          { notify: "<b>{{ @token.elevation }}", level: "warn" },
        ],
      }),
    });
    await notices(seat).toBe("warn &lt;b&gt;123");
  });

  test("a token's action is used by name", async () => {
    const before = await seat.run("return game.messages.size");
    await press([{ use: "dagger", with: "shift" }]);
    await seat.value("game.messages.size").toBeGreaterThan(before);
    await press([{ action: "hud", settings: { source: "action", "action.id": "Lance" } }]);
    await seat.error(0).toContain("Nothing to run");
  });

  test.each([
    [{ use: "Lance" }, "has no action named “Lance”"],
    [{ macro: "Nothing" }, "Nothing"],
    [{ notify: "{{ @token.nmae }}" }, "@token.name"],
    [{ wait: "@token.elevation > 5", timeout: 0.05 }, "did not hold within 0.05 s"],
    [{ action: "token", settings: tokenPress("[@token.nope] = 1") }, "nope"],
    [{ action: "token", settings: tokenPress(mark(5).formula, { "look.visible": "false" }) }, "did not go ahead"],
    [{ action: "token" }, "a press does nothing"],
  ])("%j fails, stops the rest and says which", async (step, cause) => {
    await press([mark(1), step, mark(2)]);
    await seat.error(0).toMatch(/^Step 2 failed/);
    await seat.error(0).toContain(cause);
    await elevation(seat).toBe(1);
  });

  test("a slip in a later step shows on the key, and nothing runs", async () => {
    await seat.press("custom", { "press.yaml": `- formula: "${mark(1).formula}"\n- delay: 1,5` });
    await seat.text(0).toBe("Line 2 is wrong.");
    await notices(seat).toContain("holds “1,5”");
    await elevation(seat).toBe(0);
  });

  test("each gesture has its own, and a turn has @ticks", async () => {
    await seat.putDial(
      0,
      "custom",
      steps({ press: [mark(1)], doubleTap: [mark(2)], hold: [mark(3)], release: [mark(4)], turn: [climb("[@ticks]")] }),
    );
    await seat.deck.pressDial(0);
    await elevation(seat).toBe(14);
    await seat.deck.dialDown(0);
    await elevation(seat).toBe(143);
    await seat.deck.dialUp(0);
    await seat.deck.rotate(0, 3);
    await elevation(seat).toBe(1437);
    await seat.deck.pressDial(0).then(() => seat.deck.pressDial(0));
    await elevation(seat).toBe(14372);
  });

  test("stay with the token of the press, also through a page change", async () => {
    await press([gate, { action: "token", settings: tokenPress(mark(7).formula) }]);
    await badges().toEqual(["1/2"]);
    await seat.run("canvas.tokens.placeables.find((each) => !each.controlled).control()");
    await seat.deck.turnPage();
    await openGate();
    await elevation(seat).toBe(7);
  });

  test.each([
    ["queue", ["2/3", "+1"], 1212, ""],
    ["ignore", ["2/3"], 12, "Still running"],
    ["stop", [], 1, ""],
  ])("a second press with whileRunning %s", async (whileRunning, shown, result, error) => {
    await press([mark(1), gate, mark(2)], { whileRunning });
    await badges().toEqual(["2/3"]);
    await seat.deck.press(0, 0);
    await seat.error(0).toContain(error);
    await badges().toEqual(shown);
    await openGate();
    await badges().toEqual([]);
    await elevation(seat).toBe(result);
  });

  test("a preset that runs itself ends with an error", async () => {
    const loop = { name: "Loop", press: [climb(1), { action: "custom", settings: { "preset.name": "Loop" } }] };
    await seat.run(
      `await game.settings.set("deckhand", "presets", { version: 1, presets: [${JSON.stringify(loop)}] })`,
    );
    await seat.press("custom", { "preset.name": "Loop" });
    await seat.error(0).toContain("Too deep");
    await elevation(seat).toBe(5);
  });

  test("a permission that the GM has taken away holds for steps too", async () => {
    const deny = (roles) => seat.run(`await game.deckhand.permissions.save({ "Token.Edit": ${roles} })`);
    onTestFinished(() => deny("[true, true, true, true]"));
    await deny("[false, false, false, false]");
    await press([{ action: "token", settings: { tokenMode: { keyUp: { mode: "bar1" } } } }, mark(1)]);
    await seat.error(0).toContain("Your role may not");
    await elevation(seat).toBe(0);
  });

  test("the inspector shows one step after another, and checks YAML as it is typed", async () => {
    await seat.put(0, 0, "custom");
    const inspector = await seat.sandbox.openInspector(0, 0);
    const visible = (label) => inspector.getByLabel(label, { exact: true }).locator("visible=true");
    await visible("Step 1").selectOption("action");
    await expect.poll(() => visible("Step 2").count()).toBe(1);
    expect(await visible("Step 3").count()).toBe(0);
    await visible("Its settings").fill("tokenMode.keyUp.mode: center");
    await inspector.getByText(/^On press: /).waitFor();
    await visible("More steps, as YAML").fill("- delay: 1\n- dleay: 2");
    await inspector.getByText("Line 2 is wrong. A step needs one of these").waitFor();
    await inspector.context().close();
  });
});

describe("webhooks", () => {
  const serve = async (reply?) => {
    const server = await openServer(reply);
    onTestFinished(server.close);
    return server;
  };

  test("go only to a host that is approved, until it is revoked", async () => {
    const { origin, requests } = await serve();
    await seat.page.context().addCookies([{ name: "session", value: "secret", url: origin }]);
    const body = { text: `{{ 'a", "b": "c' }}`, hp: "{{ 3 + 4 }}" };
    await press([{ webhook: `{{ "${origin}" }}/hook?name={{ "a&b=/c" }}`, body }, climb(1)]);
    await answer(seat, "no");
    await seat.error(0).toContain(`${origin} was not approved`);
    expect(requests).toEqual([]);

    await seat.deck.press(0, 0);
    await answer(seat, "yes");
    await seat.deck.press(0, 0);
    await elevation(seat).toBe(2);
    expect(requests[1]).toMatchObject({ method: "POST", url: "/hook?name=a%26b%3D%2Fc" });
    expect(JSON.parse(requests[1].body)).toEqual({ text: 'a", "b": "c', hp: 7 });
    expect(Object.keys(requests[1].headers).filter((name) => ["cookie", "referer"].includes(name))).toEqual([]);

    const window = await openPresets(seat);
    await window.locator(".deckhand-host", { hasText: origin }).getByRole("button").click();
    await window.getByText("None. Deckhand asks").waitFor();
    await seat.run(`await foundry.applications.instances.get("deckhand-presets").close()`);
    await seat.deck.press(0, 0);
    await answer(seat, "no");
    await seat.error(0).toContain("was not approved");
    expect(requests).toHaveLength(2);
  });

  test("fail on a redirect, an error, silence, another scheme or a password", async () => {
    const other = await serve();
    const { origin, requests } = await serve((response, { url }) => {
      if (url === "/moved") response.writeHead(307, { Location: other.origin }).end();
      if (url === "/broken") response.writeHead(500).end();
    });
    await press([{ webhook: `${origin}/moved` }]);
    await answer(seat, "yes");
    await seat.error(0).toContain("redirect");
    for (const [step, cause] of [
      [{ webhook: `${origin}/broken` }, "status 500"],
      [{ webhook: `${origin}/silent`, timeout: 0.1 }, "did not answer within 0.1 s"],
      [{ webhook: origin.replace("http", "ws") }, "starts with http://"],
      [{ webhook: origin.replace("//", "//user:word@") }, "user name or password"],
    ]) {
      await press([step]);
      await seat.error(0).toContain(cause);
    }
    expect(requests.filter(({ url }) => url === "/")).toEqual([]);
    expect(other.requests).toEqual([]);
  });
});

describe("a second press to confirm", () => {
  const guarded = tokenPress(climb(1).formula, { confirm: true });

  test("only the second press runs, and the question lapses", async () => {
    await seat.press("token", guarded);
    await seat.text(0).toBe("Press again");
    await seat.deck.press(0, 0);
    await elevation(seat).toBe(1);
    await seat.text(0).toBe("");
    await seat.deck.press(0, 0);
    await seat.text(0).toBe("Press again");
    await seat.text(0).toBe("");
    await elevation(seat).toBe(1);
  });

  test("another token or another face asks anew", async () => {
    await seat.put(0, 0, "token", { ...guarded, "look.title": "{{ @token.rotation }}" });
    await seat.run(`canvas.tokens.placeables.find((each) => !each.controlled).control()`);
    await seat.deck.press(0, 0);
    await seat.text(0).toContain("Press again");
    await reset(seat);
    await seat.text(0).toBe("0");
    await seat.deck.press(0, 0);
    await seat.text(0).toBe("0\nPress again");
    await openGate();
    await seat.text(0).toBe("90\nPress again");
    for (let count = 0; count < 2; count++) await seat.deck.press(0, 0);
    await seat.text(0).toBe("90");
    await elevation(seat).toBe(1);
  });

  test("a turn never asks, and a multi-action asks in Foundry", async () => {
    await seat.putDial(0, "custom", { ...steps({ turn: [climb("[@ticks]")] }), confirm: true });
    await seat.deck.rotate(0, 5);
    await elevation(seat).toBe(5);
    await seat.deck.multiAction("token", nest(guarded));
    await answer(seat, "yes");
    await elevation(seat).toBe(6);
  });
});

test("a disconnect ends a sequence, and runs the release of a key that is down", async () => {
  await seat.put(0, 0, "custom", steps({ press: [gate, mark(1)], release: [mark(2)] }));
  await seat.deck.down(0, 0);
  await badges().toEqual(["1/2"]);
  await seat.deck.restartPlugin();
  await notices(seat).toContain("The deck disconnected");
  await openGate();
  await elevation(seat).toBe(2);
});
