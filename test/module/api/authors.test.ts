import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "playwright-core";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startSandbox, type Sandbox } from "../../support/sandbox";
import { openMenu, useModules } from "../compat/adapters/modules";

const ROOT = path.resolve(import.meta.dirname, "../../..");
const EXAMPLE = path.join(ROOT, "docs/example-adapter");
const write = useModules();

describe("the package's types", () => {
  const SOURCE = `
    import type { ButtonData, DeckAction, DeckhandApi } from "deckhand-vtt";
    export const good: DeckAction = { id: "token", buttonActions: () => ({ hold: [{ delay: 1, run: (d) => d.actor?.name }] }) };
    export const bad: DeckAction = { id: "token", settingsConfig: () => [{ type: "slider" }] };
    export const wrong = (api: DeckhandApi) => api.registerSystem({ systemId: "x" });
    export const foundry = ({ actor }: ButtonData) => actor?.noSuchMember;`;
  const OWN_ERRORS = [expect.stringContaining('"slider"'), expect.stringContaining("moduleId")];

  /** Compiles an author's project that has only the published files. Gives the errors in its files and ours. */
  function compile(name: string, options: ts.CompilerOptions, globals = "") {
    const project = write(name, { "main.mts": SOURCE, "globals.d.ts": globals });
    const installed = path.join(project, "node_modules/deckhand-vtt");
    mkdirSync(installed, { recursive: true });
    for (const file of ["package.json", "dist/types"]) {
      cpSync(path.join(ROOT, file), path.join(installed, file), { recursive: true });
    }
    const roots = ["main.mts", "globals.d.ts"].map((file) => path.join(project, file));
    if (options.types?.length) {
      const scope = "node_modules/@league-of-foundry-developers";
      symlinkSync(path.join(ROOT, scope), path.join(project, scope), "junction");
    }
    writeFileSync(path.join(project, "tsconfig.json"), "{}");
    const configFilePath = path.join(project, "tsconfig.json");
    const program = ts.createProgram(roots, {
      strict: true,
      target: ts.ScriptTarget.ESNext,
      configFilePath,
      ...options,
    });
    return program
      .getSourceFiles()
      .filter(({ fileName }) => fileName.includes(name))
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
  }

  test("compile without Foundry's", () => {
    expect(compile("plain-project", { types: [], module: ts.ModuleKind.NodeNext })).toEqual(OWN_ERRORS);
  });

  test("take the project's own idea of an actor", () => {
    const globals = "declare namespace Actor { interface Implementation { name: string } }";
    const errors = compile("typed-project", { types: [], module: ts.ModuleKind.Preserve }, globals);
    expect(errors).toEqual([...OWN_ERRORS, expect.stringContaining("noSuchMember")]);
  });

  test("compile with the real foundry-vtt-types", () => {
    const types = ["@league-of-foundry-developers/foundry-vtt-types"];
    const errors = compile("foundry-project", { types, module: ts.ModuleKind.Preserve });
    expect(errors).toEqual([...OWN_ERRORS, expect.stringContaining("noSuchMember")]);
  });
});

describe("the example adapter and the permissions window", () => {
  let sandbox: Sandbox;
  let gm: Page;
  const face = () => expect.poll(() => gm.evaluate("game.deckhand.faces()[0]"));
  const torches = (value: number) => face().toMatchObject({ gauges: [{ value, max: 3 }], error: undefined });
  const stored = () => expect.poll(() => gm.evaluate(`game.settings.get("deckhand", "permissions").roles`));

  beforeAll(async () => {
    sandbox = await startSandbox(["--blank", "--module", EXAMPLE]);
    gm = await sandbox.openTable();
    await gm.evaluate("void canvas.tokens.placeables[0].control()");
    await sandbox.deck.put(0, 0, "token", { mode: "torches", torches: { pack: 3 } });
  });
  afterAll(() => sandbox.stop());

  test("a press lights a torch, and a hold refills the pack", async () => {
    await torches(3);
    await sandbox.deck.press(0, 0);
    await torches(2);
    await sandbox.deck.down(0, 0);
    await torches(3);
    await sandbox.deck.up(0, 0);
  });

  test("the GM denies an adapter's permission, and resets it", async () => {
    expect(await gm.evaluate(`game.settings.menus.get("deckhand.permissions").restricted`)).toBe(true);
    const window = await openMenu(gm, "permissions");
    await window.getByLabel("Use torches: Game Master").uncheck();
    await window.getByLabel("Change vision and light: Player", { exact: true }).check();
    await window.getByRole("button", { name: "Save" }).click();
    await stored().toEqual({ "Example.Torches": [true, true, true, false], "Token.Vision": [true, true, true, true] });
    await face().toMatchObject({ error: await gm.evaluate(`game.i18n.localize("DECKHAND.keys.denied")`) });
    await window.waitFor({ state: "detached" });

    await openMenu(gm, "permissions");
    expect(await window.getByLabel("Use torches: Game Master").isChecked()).toBe(false);
    await window.getByRole("button", { name: "Reset to defaults" }).click();
    await window.getByRole("button", { name: "Save" }).click();
    await stored().toEqual({});
    await torches(3);
  });
});
