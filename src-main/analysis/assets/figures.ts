import { InputError } from '../../engine/input-error';
import { sampleMoments } from '../../engine/statistics/moments';
import { constraintsSchema } from '../../shared/settings/constraints';
import { holdingsSchema } from '../../shared/settings/holdings';
import { lacksHistory } from '../given/no-history';
import { observationsOf, problemOf, type DatasetInput } from '../problem';
import type { AssetFigures } from './result';

/** History's figures and sample MVO's forecast. No limit or goal can make them fail. */
export async function describeAssets({ dataset, settings }: DatasetInput): Promise<AssetFigures> {
  const { assets, periodsPerYear, returns } = observationsOf(dataset.panel);
  const { mean, centred } = sampleMoments(returns);
  const squares = new Float64Array(assets.length);
  centred.data.forEach((value, index) => (squares[index % assets.length] += value * value));
  const history = {
    assets,
    periodsPerYear,
    ...(!lacksHistory(dataset.panel) && {
      history: Array.from(mean),
      volatility: Array.from(squares, (total) => Math.sqrt(total / returns.rows)),
    }),
  };
  try {
    const { problem, notes } = await problemOf({
      dataset,
      settings: {
        ...settings,
        constraints: constraintsSchema.parse({}),
        holdings: holdingsSchema.parse({ riskPrice: settings.holdings.riskPrice }),
        portfolio: { ...settings.portfolio, target: 'none' },
      },
    });
    const { prior, means } = problem.forecast;
    return { ...history, forecast: { prior: Array.from(prior), means: Array.from(means) }, notes };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...history, forecast: { problem: error.message, code: error.code }, notes: [] };
  }
}
