import type { Note } from '../data/contract';
import { InputError } from '../engine/input-error';
import type { Goal, Mandate } from '../engine/portfolio/mandate';
import { requestOf } from '../engine/search/request';
import { bookOf, managedWeights } from '../shared/holdings/book';
import { information, RANK, warning } from '../shared/notes';
import { limitsFromHoldings } from '../shared/settings/constraints';
import { keepsLevel, statesReturn, type PortfolioSettings, type Settings } from '../shared/settings/schema';
import { listed, percentText } from '../shared/wording';
import { beliefsOf, benchmarkOf } from './beliefs';
import { riskModelOf } from './given/given-risk';
import { enforcedLimits } from './limits/enforce';
import { Locator, type Universe } from './universe';

/** Whether some limit is measured from what is held. */
export function needsHoldings(settings: Settings): boolean {
  return limitsFromHoldings(settings.constraints).length > 0;
}

/** Turns settings that name assets into the engine's terms. */
export function mandateOf(settings: Settings, universe: Universe): { mandate: Mandate; notes: Note[] } {
  const { portfolio, constraints } = settings;
  const unselected = new Set<string>();
  const locator = new Locator(universe);
  const locate = (names: string[], where: string): number[] => {
    for (const name of locator.unselected(names, where)) unselected.add(name);
    return locator.positionsOf(names);
  };

  const benchmarkNotes: Note[] = [];
  const benchmark = benchmarkOf(settings, locator, benchmarkNotes);
  const limits = enforcedLimits({ settings, universe, benchmark, locate });

  const { target, targetRate, atLeast, riskFreeAsset } = portfolio;
  const notes: Note[] = [];
  if (unselected.size > 0) {
    notes.push(
      information(
        'limits-unselected',
        `The limits name ${listed([...unselected])}, which the selection leaves out; the other assets are limited as stated.`,
      ),
    );
  }
  if (target === 'rate' && Math.abs(targetRate) >= 1) {
    notes.push(
      warning(
        'huge-target',
        `The target is ${percentText(targetRate)} a year. If you meant ${targetRate}%, write it with the percent sign.`,
        { rank: RANK.decision },
      ),
    );
  }
  notes.push(...benchmarkNotes);
  return {
    mandate: {
      target: goalOf(portfolio, universe.periodsPerYear),
      atLeast: target === 'same-return' || (atLeast && statesReturn(portfolio)),
      kept: keepsLevel(portfolio) ? keptWeights(settings, universe) : undefined,
      riskFreeAsset,
      limits,
      ownBeta: portfolio.ownBeta,
      search: requestOf(constraints, portfolio.timeLimit),
      holdings: universe.holdings,
      benchmark,
      relative: portfolio.relative,
      risk: riskModelOf(settings, universe, notes),
      beliefs: beliefsOf(settings, locator, notes, benchmark),
    },
    notes,
  };
}

function goalOf({ target, targetRate, targetVolatility }: PortfolioSettings, periodsPerYear: number): Goal {
  if (target === 'same-return') return 'average';
  // The problem measures it on each sample.
  if (target === 'same-risk') return { volatility: 0 };
  if (target === 'rate') return targetRate / periodsPerYear;
  return target === 'volatility' ? { volatility: targetVolatility / Math.sqrt(periodsPerYear) } : target;
}

/** Today's holdings, even in a backtest, whose own begin as cash. */
function keptWeights({ holdings, portfolio }: Settings, { assets }: Universe): Float64Array {
  const book = bookOf(holdings, assets);
  if (!('problem' in book)) return managedWeights(book, assets);
  const level = portfolio.target === 'same-risk' ? 'risk' : 'expected return';
  throw new InputError(`The goal is to keep the holdings’ ${level}. ${book.problem}`, 'no-holdings');
}
