import { ipcMain, type WebContents } from 'electron';
import { outcomeOf } from '../analysis/failure';
import type { JobContext } from '../analysis/runner';
import type { Actions, Calls, Jobs, RequestOf, ResultOf } from './bridge';
import { loggedForWindow } from './faults';
import { REQUESTS } from './requests';
import { isTrustedSender } from './security';

type Awaitable<Value> = Value | Promise<Value>;

export type JobHandlers = {
  [Name in keyof Jobs]: (request: RequestOf<Name>, context: JobContext) => Promise<ResultOf<Name>>;
};
export type ActionHandlers = {
  [Name in Exclude<keyof Actions, 'cancel'>]: (request: RequestOf<Name>) => Awaitable<ResultOf<Name>>;
};

/** Answers the window's calls, after checking who sent them and what they hold. */
export function serveWindow(window: WebContents, jobs: JobHandlers, actions: ActionHandlers): void {
  const running = new Map<keyof Jobs, AbortController>();
  const handle = (name: keyof Calls, answer: (request: never) => unknown): void =>
    ipcMain.handle(name, async (event, request: unknown) => {
      const trusted = isTrustedSender(event, window);
      const outcome = await outcomeOf(() => {
        if (!trusted) throw new Error('a call came from an unknown page');
        return answer(REQUESTS[name].parse(request) as never);
      });
      return outcome.ok ? outcome : { ...outcome, failure: loggedForWindow(outcome.failure) };
    });

  for (const name of Object.keys(jobs) as (keyof Jobs)[]) {
    handle(name, (request) => {
      running.get(name)?.abort();
      const { signal } = running.set(name, new AbortController()).get(name) as AbortController;
      const onProgress: JobContext['onProgress'] = (progress) => {
        if (!signal.aborted && !window.isDestroyed()) window.send('progress', name, progress);
      };
      return jobs[name](request, { signal, onProgress, wantsPartials: true });
    });
  }
  for (const name of Object.keys(actions) as (keyof ActionHandlers)[]) handle(name, actions[name]);
  handle('cancel', (job: keyof Jobs) => running.get(job)?.abort() ?? null);
  window.on('render-process-gone', () => running.forEach((job) => job.abort()));
}
