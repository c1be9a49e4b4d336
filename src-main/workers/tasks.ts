import type { TaskTable } from '../analysis/runner';
import { ANALYSIS_TASKS, deferred } from '../analysis/tasks';
import type { ReportProgress } from '../data/contract';
import { withinMemory } from './memory';

export const TASKS = {
  ...ANALYSIS_TASKS,
  estimateWeights: withinMemory(ANALYSIS_TASKS.estimateWeights),
  planIntervals: withinMemory(ANALYSIS_TASKS.planIntervals),
  findIntervals: withinMemory(ANALYSIS_TASKS.findIntervals),
  estimate: withinMemory(ANALYSIS_TASKS.estimate),
  planFrontier: withinMemory(ANALYSIS_TASKS.planFrontier),
  renderHtml: deferred(async () => (await import('../report/html')).renderHtml),
  renderWorkbook: deferred(async () => (await import('../report/workbook')).renderWorkbook),
  renderTable: deferred(async () => (await import('../report/workbook')).renderTable),
  packProject: deferred(async () => (await import('../project/project-file')).packProject),
  unpackProject: deferred(async () => (await import('../project/project-file')).unpackProject),
};

export type Tasks = typeof TASKS;

export async function performTask(
  name: string,
  input: unknown,
  onProgress: ReportProgress,
): Promise<unknown> {
  return (TASKS as TaskTable)[name](input as never, onProgress);
}
