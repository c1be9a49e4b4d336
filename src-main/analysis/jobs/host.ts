import type { FileStore } from '../file-store';
import type { Runner } from '../runner';
import type { AnalysisTasks } from '../tasks';

/** What every job works with. A job only hands out tasks, and gathers what comes back. */
export interface JobHost {
  runner: Runner<AnalysisTasks>;
  files: FileStore;
}

/** Each host's last finished result of one kind. */
export class Latest<Value> {
  private readonly entries = new WeakMap<JobHost, { key: string; value: Value }>();

  async get(host: JobHost, key: string, compute: () => Promise<Value>): Promise<Value> {
    const entry = this.entries.get(host);
    if (entry?.key === key) return entry.value;
    const value = await compute();
    this.entries.set(host, { key, value });
    return value;
  }
}
