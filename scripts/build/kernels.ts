import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, run } from '../setup/shell';

const GENERATED = join(ROOT, 'src-main/engine/linalg/kernels.generated.ts');
const OPTIONS = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert'];

/** Compiles the SIMD kernels into a module of bytes, so that the engine needs no file access to load them. */
export function buildKernels(): void {
  const scratch = mkdtempSync(join(tmpdir(), 'spectrafolio-kernels-'));
  const output = join(scratch, 'kernels.wasm');
  // In a process of its own: the TypeScript loader would spend longer on the compiler than the compiler does on us.
  run(process.execPath, [
    'node_modules/assemblyscript/bin/asc.js',
    'src-main/engine/linalg/assembly/kernels.ts',
    '-o',
    output,
    ...OPTIONS,
  ]);
  const source = `// Generated from assembly/kernels.ts by the build.\nexport const KERNEL_BYTES = new Uint8Array([${readFileSync(output).join()}]);\n`;
  // Left alone when it is current, since the type checker may be reading it.
  if (!existsSync(GENERATED) || readFileSync(GENERATED, 'utf8') !== source) writeFileSync(GENERATED, source);
  rmSync(scratch, { recursive: true });
}
