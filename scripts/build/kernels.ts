import { readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FOLDER = new URL('../../src-main/engine/linalg/', import.meta.url);

/** Compiles the SIMD kernels into a module of bytes, so that the engine needs no file access to load them. */
export async function buildKernels(): Promise<void> {
  const source = readFileSync(new URL('assembly/kernels.ts', FOLDER), 'utf8');
  const { error, stderr, binary } = await asc.compileString(source, {
    optimizeLevel: 3,
    runtime: 'stub',
    enable: ['simd'],
    noAssert: true,
  });
  if (error || !binary) throw new Error(`The kernels did not compile:\n${stderr.toString()}`);
  writeFileSync(
    new URL('kernels.generated.ts', FOLDER),
    `// Generated from assembly/kernels.ts by the build.\nexport const KERNEL_BYTES = new Uint8Array([${binary.join()}]);\n`,
  );
}
