/** The jobs of the Risk screen. Each takes the estimate whose portfolios it describes. */
import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { information } from '../../shared/notes';
import { COMPARISONS } from '../../shared/rules/comparisons';
import { hasFactors, YEAR_AHEAD } from '../../shared/settings/ahead';
import type { ForecastRequest } from '../ahead/forecast';
import type { AheadInput } from '../ahead/past';
import type { Move } from '../ahead/shocks';
import { subjectsOf } from '../ahead/subjects';
import type {
  EstimateResult,
  ExposureResult,
  ForecastResult,
  ProjectionResult,
  ShockResult,
  StressResult,
} from '../contract';
import { failureOf } from '../failure';
import { lacksHistory } from '../given/no-history';
import { taskOptions, type JobContext } from '../runner';
import { driversNamed, readFactorFile } from './drivers';
import type { JobHost } from './host';
import { inputFor, read } from './read';

async function aheadInput(
  host: JobHost,
  inputs: AnalysisInputs,
  estimate: EstimateResult,
  context: JobContext,
): Promise<AheadInput> {
  const input = await inputFor(host, inputs, context);
  const { filling } = (await read(host, inputs, context)).reading;
  return {
    ...input,
    subjects: subjectsOf(estimate),
    lead: estimate.lead,
    filling,
    given: estimate.given,
    past: lacksHistory(input.dataset.panel) ? undefined : input.dataset,
  };
}

/** The stress tests and the projection gain from a filled-in past even where the weights would not. */
async function onLongHistory(...request: Parameters<typeof aheadInput>): Promise<AheadInput> {
  const [host, inputs, , context] = request;
  const { long: panel, dataset } = await read(host, inputs, context);
  const input = await aheadInput(...request);
  return panel ? { ...input, past: { ...dataset, cacheKey: `${dataset.cacheKey} long`, panel } } : input;
}

export async function stress(
  host: JobHost,
  inputs: AnalysisInputs,
  estimate: EstimateResult,
  context: JobContext,
): Promise<StressResult> {
  return host.runner.run(
    'stressTest',
    await onLongHistory(host, inputs, estimate, context),
    taskOptions(context),
  );
}

export async function forecast(
  host: JobHost,
  inputs: AnalysisInputs,
  estimate: EstimateResult,
  context: JobContext,
  request: ForecastRequest = { horizons: inputs.settings.ahead.horizons, withRecord: true },
): Promise<ForecastResult> {
  const input = await aheadInput(host, inputs, estimate, context);
  return host.runner.run('forecastRisk', { ...input, ...request }, taskOptions(context));
}

/** For the summary: the lead, beside the holdings and the benchmark. */
export function yearAhead(
  host: JobHost,
  inputs: AnalysisInputs,
  estimate: EstimateResult,
  context: JobContext,
): Promise<ForecastResult> {
  const portfolios = estimate.portfolios.filter(({ rule }) => [estimate.lead, ...COMPARISONS].includes(rule));
  return forecast(host, inputs, { ...estimate, portfolios }, context, {
    horizons: [YEAR_AHEAD],
    withRecord: false,
  });
}

export async function projection(
  host: JobHost,
  inputs: AnalysisInputs,
  estimate: EstimateResult,
  context: JobContext,
): Promise<ProjectionResult> {
  const input = await onLongHistory(host, inputs, estimate, context);
  return host.runner.run('projectWealth', input, taskOptions(context));
}

export async function exposures(
  host: JobHost,
  inputs: AnalysisInputs,
  estimate: EstimateResult,
  context: JobContext,
): Promise<ExposureResult> {
  const { ahead } = inputs.settings;
  const input = await aheadInput(host, inputs, estimate, context);
  const none = { choices: [], factors: [], lead: input.lead, sample: null, portfolios: [] };
  if (!input.past) {
    const text = 'There is no history, so there is nothing to regress on factors.';
    return { ...none, notes: [information('no-history', text)] };
  }
  if (!hasFactors(ahead)) return { ...none, notes: [] };
  const { drivers: inFile = [], notes = [] } = (await readFactorFile(host, inputs, context)) ?? {};
  const drivers =
    ahead.factors.length > 0 ? await driversNamed(host, inputs, ahead.factors, context) : inFile;
  const result = await host.runner.run('measureExposures', { ...input, drivers }, taskOptions(context));
  return { ...result, choices: inFile.map(({ name }) => name), notes: [...notes, ...result.notes] };
}

export async function shocks(
  host: JobHost,
  inputs: AnalysisInputs,
  estimate: EstimateResult,
  context: JobContext,
): Promise<ShockResult> {
  const input = await aheadInput(host, inputs, estimate, context);
  const found: (Move[] | string)[] = [];
  for (const { moves } of inputs.settings.ahead.shocks) {
    try {
      const [drivers, sizes] = [
        await driversNamed(host, inputs, Object.keys(moves), context),
        Object.values(moves),
      ];
      found.push(drivers.map((driver, k) => ({ ...driver, move: sizes[k] })));
    } catch (error) {
      const { kind, message } = failureOf(error);
      if (kind !== 'input') throw error;
      found.push(message);
    }
  }
  return host.runner.run('applyShocks', { ...input, shocks: found }, taskOptions(context));
}
