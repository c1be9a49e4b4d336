import type { EstimateResult } from '../../analysis/contract';
import { withInputNotes } from '../../library/asset-inputs';
import { estimateJob } from '../../library/jobs';
import { stressTable } from '../../presentation/ahead/stress';
import type { Block } from '../../presentation/blocks';
import { describeData } from '../../presentation/data/reading';
import { sensitivityTable } from '../../presentation/expectations/sensitivity';
import { PRINT } from '../../presentation/look';
import { bindingTable } from '../../presentation/portfolio/binding';
import { comparisonTable } from '../../presentation/portfolio/comparison';
import { leadSummary } from '../../presentation/portfolio/lead';
import { portfolioFinding, solverTable, weightsTable } from '../../presentation/portfolio/portfolio';
import { reviewBlocks } from '../../presentation/review/review';
import { tradeBlocks } from '../../presentation/trades/tables';
import { tradesTo } from '../../presentation/trades/trade-list';
import { AHEAD_FLAGS } from '../flags/ahead';
import { HOLDING_FLAGS } from '../flags/holdings';
import { LEAD_FLAG, requireLead } from '../flags/lead';
import { RUN_FLAGS } from '../flags/output';
import { REVIEW_FLAG, ruleFlags } from '../flags/portfolio';
import { orderTrades } from '../output/write-trades';

import type { Ahead } from '../../library/ahead-job';
import { exposureBlocks } from '../../presentation/ahead/exposures';
import { forecastBlocks } from '../../presentation/ahead/forecast';
import { projectionBlocks } from '../../presentation/ahead/projection';
import { shockBlocks } from '../../presentation/ahead/shocks';
import { currencyBlocks, filledFiguresTable } from '../../presentation/portfolio/origins';
import { PROBLEM_FLAGS, type CommandSpec, type Invocation, type Output } from './command';

function proposalBlocks(result: EstimateResult): Block[] {
  return [
    portfolioFinding(result),
    weightsTable(result, PRINT),
    comparisonTable(result, PRINT),
    ...sensitivityTable(result),
    ...bindingTable(result, PRINT),
    ...solverTable(result),
  ];
}

function aheadBlocks({ forecast, projection, exposures, shocks }: Ahead): Block[] {
  return [
    ...(forecast ? forecastBlocks(forecast, PRINT) : []),
    ...(projection ? projectionBlocks(projection, PRINT) : []),
    ...(exposures ? exposureBlocks(exposures, PRINT) : []),
    ...(shocks ? shockBlocks(shocks, PRINT) : []),
  ];
}

async function estimate(invocation: Invocation): Promise<Output> {
  const { session, project, given, context } = invocation;
  requireLead(project.settings, given);
  const writeTrades = await orderTrades(invocation, given);
  const { data, result, stress, ahead, ...answer } = await estimateJob(invocation);
  await writeTrades(project);
  // JSON has no summary, so it need not wait for one.
  const year = given.has('--json') ? undefined : await session.analyses.yearAhead(project, result, context);
  const trades = tradesTo(result, project.settings.holdings);
  return {
    ...answer,
    blocks: () => [
      { kind: 'paragraph', text: `${describeData(data)}.` },
      leadSummary(result, year),
      ...(result.isReview ? reviewBlocks(result, project.settings) : proposalBlocks(result)),
      ...currencyBlocks(result, PRINT),
      ...filledFiguresTable(result),
      ...aheadBlocks(ahead),
      ...(project.settings.stress.periods.length > 0 ? [stressTable(stress, result, PRINT)] : []),
      ...(trades ? tradeBlocks(trades, result, project.settings.holdings) : []),
    ],
  };
}

export const ESTIMATE: CommandSpec = {
  syntax: 'estimate [files...]',
  summary: 'weights for each rule, with intervals',
  flags: [
    ...PROBLEM_FLAGS,
    ...HOLDING_FLAGS,
    ...ruleFlags(['portfolio'], 'portfolio'),
    LEAD_FLAG,
    REVIEW_FLAG,
    ...AHEAD_FLAGS,
    ...RUN_FLAGS,
  ],
  run: withInputNotes(estimate),
};
