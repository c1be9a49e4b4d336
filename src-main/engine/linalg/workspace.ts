import { instantiateKernels, type Kernels } from './kernels';

const PAGE_BYTES = 65_536;
/** Room for alignment, and for vector loads that reach past the end of an array. */
const SPARE_BYTES = 4096;

/** Memory that both JavaScript and the kernels can address. `reset` invalidates all arrays handed out before. */
export class Workspace {
  private instance?: Kernels;
  private buffer = new ArrayBuffer(0);
  private next = 0;

  /** Made on first use, so that a lack of memory fails a job, which can say so, and not the loading of a module. */
  get kernels(): Kernels {
    if (!this.instance) {
      this.instance = instantiateKernels();
      this.buffer = this.instance.memory.buffer;
    }
    return this.instance;
  }

  /** Makes room for `cells` numbers in all. */
  reset(cells: number): void {
    this.next = this.kernels.firstFreeByte();
    const missing = this.next + 8 * cells + SPARE_BYTES - this.buffer.byteLength;
    if (missing <= 0) return;
    this.kernels.memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.buffer = this.kernels.memory.buffer;
  }

  zeros(length: number): Float64Array {
    return new Float64Array(this.buffer, this.claim(8 * length), length).fill(0);
  }

  copyOf(values: Float64Array): Float64Array {
    const copy = new Float64Array(this.buffer, this.claim(values.byteLength), values.length);
    copy.set(values);
    return copy;
  }

  indices(length: number): Int32Array {
    return new Int32Array(this.buffer, this.claim(4 * length), length);
  }

  private claim(bytes: number): number {
    const start = this.next;
    this.next += 16 * Math.ceil(bytes / 16);
    return start;
  }
}
