/**
 * V8 reserves 10 GB of addresses for each WebAssembly memory, so that it need not check bounds, and each of our threads
 * has several. That costs nothing, except under `ulimit -v`.
 */
import { readFileSync } from 'node:fs';

const AMPLE_BYTES = 2 ** 43;
const PAGE_BYTES = 2 ** 16;
/** What Node takes for itself, with some room for its heap. */
const NODE_BYTES = 1.25 * 2 ** 30;
/** The memories of one thread share about half of the rest. */
const SHARES = 16;

/** With less, Node aborts as soon as it compiles any WebAssembly. */
export const LEAST_BYTES = 1800 * 2 ** 20;

export const EXPLICIT_BOUNDS_CHECKS = '--disable-wasm-trap-handler';

/** In bytes, if there is one low enough to matter. Only Linux enforces it. */
export function addressLimit(): number | undefined {
  if (process.platform !== 'linux') return undefined;
  try {
    const limit = Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1]);
    return limit < AMPLE_BYTES ? limit : undefined;
  } catch {
    return undefined;
  }
}

/** The flags with which Node runs one thread of ours within the limit. */
export function nodeFlagsWithin(limit: number): string[] {
  const pages = Math.floor((limit - NODE_BYTES) / SHARES / PAGE_BYTES);
  return [EXPLICIT_BOUNDS_CHECKS, `--wasm-max-mem-pages=${Math.max(512, Math.min(2 ** 16, pages))}`];
}

/** Chromium reserves far more again, and has no flag to prevent it. */
export function whyDesktopCannotStart(): string | undefined {
  const limit = addressLimit();
  return limit !== undefined && limit < 2 ** 36
    ? `The desktop app cannot start with its address space limited to ${Math.round(limit / 2 ** 20)} MB. Lift the limit with "ulimit -v unlimited".`
    : undefined;
}
