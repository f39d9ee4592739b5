import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const SHARED = ["formula", "link", "form"];
const RUNTIMES = ["profiles", "module", "plugin", "inspector", "sandbox", "tools", "bench"];

/** Imports point one way: each folder of src/ may import only itself and the folders listed. */
const MAY_IMPORT = {
  formula: [],
  link: [],
  form: [],
  module: SHARED,
  plugin: [...SHARED, "profiles"],
  profiles: ["link"],
  inspector: SHARED,
};

// A file `depth` folders below src/ reaches a sibling of its top folder by exactly that many "../".
const boundaries = Object.entries(MAY_IMPORT).flatMap(([folder, allowed]) => {
  const barred = [...SHARED, ...RUNTIMES].filter((other) => other !== folder && !allowed.includes(other)).join("|");
  const message = `src/${folder} may import only: ${[folder, ...allowed].join(", ")}.`;
  return [1, 2, 3, 4, 5].map((depth) => {
    const regex = `^(\\.\\.\\x2F){${depth}}(${barred})\\x2F`;
    return {
      files: [`src/${folder}/${"*/".repeat(depth - 1)}*.ts`],
      rules: {
        "no-restricted-imports": ["error", { patterns: [{ regex, message }] }],
        "no-restricted-syntax": ["error", { selector: `ImportExpression[source.value=/${regex}/]`, message }],
      },
    };
  });
});

export default defineConfig(
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-new-func": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // Code that runs in the page sees Foundry's globals, which only the compiler knows.
    files: ["test/**", "docs/**"],
    rules: {
      "no-undef": "off",
      "@typescript-eslint/no-non-null-assertion": "off",
      "@typescript-eslint/no-extraneous-class": "off",
    },
  },
  boundaries,
);
