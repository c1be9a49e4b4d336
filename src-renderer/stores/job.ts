import { shallowReactive, watch } from 'vue';
import type { Failure, Outcome, Progress } from '@main/analysis/contract';
import type { Jobs, RequestOf, ResultOf } from '@main/desktop/bridge';
import { bridge } from '../bridge';

export interface JobState {
  busy: boolean;
  startedAt: number;
  progress?: Progress;
  failure?: Failure;
  cancel(): void;
  retry(): void;
}

export interface Job<Name extends keyof Jobs> extends JobState {
  /** The last result, which stays while a newer one is computed. */
  value?: ResultOf<Name>;
  /** Resolves to undefined if a newer request replaces this one. */
  run(request: RequestOf<Name>): Promise<Outcome<ResultOf<Name>> | undefined>;
  reset(): void;
}

const states = new Map<keyof Jobs, JobState>();

bridge.onProgress((name, progress) => {
  const state = states.get(name);
  if (!state?.busy) return;
  const { partial = state.progress?.partial, provisional = state.progress?.provisional } = progress;
  state.progress = { ...progress, partial, provisional };
});

/** One kind of job. Each request has a revision, and a reply to any but the newest is dropped. */
export function createJob<Name extends keyof Jobs>(
  name: Name,
  onValue?: (value: ResultOf<Name>) => void,
): Job<Name> {
  const call = bridge[name] as (request: RequestOf<Name>) => Promise<Outcome<ResultOf<Name>>>;
  let revision = 0;
  let lastRequest: RequestOf<Name> | undefined;
  const job = shallowReactive<Job<Name>>({
    busy: false,
    startedAt: 0,
    async run(request) {
      const own = ++revision;
      lastRequest = request;
      Object.assign(job, { busy: true, startedAt: Date.now(), progress: undefined, failure: undefined });
      const outcome = await call(request);
      if (own !== revision) return undefined;
      Object.assign(
        job,
        { busy: false, progress: undefined },
        outcome.ok ? { value: outcome.value } : { failure: outcome.failure },
      );
      if (outcome.ok) onValue?.(outcome.value);
      return outcome;
    },
    cancel: () => void bridge.cancel(name),
    retry: () => void (lastRequest && job.run(lastRequest)),
    reset() {
      revision++;
      if (job.busy) job.cancel();
      Object.assign(job, { busy: false, progress: undefined, failure: undefined, value: undefined });
    },
  });
  states.set(name, job);
  return job;
}

export function isSettled({ busy, failure, value }: JobState & { value?: unknown }): boolean {
  return !busy && !failure && value !== undefined;
}

/**
 * Runs a job whenever its key changes. While there is no key, because nothing on screen needs the result, no new
 * request is made.
 */
export function keepCurrent<Name extends keyof Jobs>(
  job: Job<Name>,
  key: () => string | undefined,
  request: () => RequestOf<Name>,
): void {
  let requested: string | undefined;
  watch(
    key,
    (current) => {
      if (current === undefined || (current === requested && (job.busy || job.value || job.failure))) return;
      requested = current;
      void job.run(request());
    },
    { immediate: true },
  );
}
