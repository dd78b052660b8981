// Runs a wasip1 binary under Node: node wasi.mjs PROGRAM.wasm [ARGS...]
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { argv, cwd, env } from "node:process";
import { WASI } from "node:wasi";

const [program, ...args] = argv.slice(2);
const wasi = new WASI({
  version: "preview1",
  args: [resolve(program), ...args],
  env: { ...env, PWD: cwd() },
  preopens: { "/": "/" },
  returnOnExit: true,
});
const { instance } = await WebAssembly.instantiate(readFileSync(program), wasi.getImportObject());
process.exitCode = wasi.start(instance);
