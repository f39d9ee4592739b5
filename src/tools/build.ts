import { mkdir } from "node:fs/promises";
import { buildModule } from "./build-module";
import { buildPlugin } from "./build-plugin";
import { buildSandbox } from "./build-sandbox";
import { buildTypes } from "./build-types";
import { DIST } from "./bundle";
import { readRelease } from "./release";

const release = readRelease(process.env);
await mkdir(DIST, { recursive: true });
await buildModule(release);
await buildPlugin(release);
await buildSandbox();
await buildTypes();
