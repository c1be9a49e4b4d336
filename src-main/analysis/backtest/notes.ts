/** What the reader of a backtest has to be told. */
import type { Note, Panel } from '../../data/contract';
import type { Listing } from '../../engine/backtest/listings';
import type { Mandate } from '../../engine/portfolio/mandate';
import { groupBy } from '../../shared/lists';
import { information, RANK, warning } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import { isBounded } from '../../shared/settings/constraints';
import { keepsLevel, type Settings } from '../../shared/settings/schema';
import { counted, listed, percentText } from '../../shared/wording';
import { alikeNotes } from '../given/cautions';
import { optimisedRules } from '../rules';
import type { RuleBacktest, UniverseChange } from './result';
import type { Stocked } from './universe';

const ROBUST_RISK =
  'The rules use each window’s robust covariance, MVO included. Shrinkage and Student-t keep their own estimates.';

/** What is known today, and was not in the windows. */
export function hindsightIn(
  { expectations: { source, views }, portfolio, risk }: Settings,
  benchmark: Mandate['benchmark'],
): string[] {
  return [
    source === 'given' && 'expected returns',
    risk.source === 'given' && Object.keys(risk.volatilities).length > 0 && 'volatilities',
    risk.source === 'given' && risk.correlations !== undefined && 'correlations',
    views.length > 0 && 'views',
    benchmark !== undefined && 'weights' in benchmark && 'benchmark weights',
    keepsLevel(portfolio) && 'holdings',
  ].filter((what) => what !== false);
}

export function hindsightNotes(
  believed: string[],
  { expectations: { source }, risk, backtest }: Settings,
): Note[] {
  const implied = 'The equilibrium is implied afresh in each window, from today’s benchmark weights.';
  return [
    ...(believed.length > 0
      ? [
          warning(
            'hindsight',
            `Every window uses today’s ${listed(believed)}. That is hindsight: this is no test of them, and may flatter whatever follows them.`,
            { rank: RANK.decision },
          ),
        ]
      : []),
    ...(risk.source === 'given' ? alikeNotes(backtest.rules) : []),
    ...(risk.source === 'robust' ? [information('robust-risk', ROBUST_RISK)] : []),
    ...(source === 'equilibrium' ? [information('equilibrium-afresh', implied)] : []),
  ];
}

/** Rules that failed in the same windows for the same reason share a note. */
export function incidents(results: RuleBacktest[], rebalances: number): Note[] {
  const failing = groupBy(
    results.filter(({ failures }) => failures.length > 0),
    ({ failures }) => JSON.stringify([failures.length, failures[0]]),
  );
  const unsolved = [...failing.values()].map((rules) => {
    const [{ failures }] = rules;
    const held =
      failures.length === rebalances
        ? 'cash was held throughout'
        : 'the holdings were kept (cash, before the first solution)';
    return warning(
      'unsolved-windows',
      `${listed(
        rules.map(({ rule }) => ruleLabel(rule)),
        8,
      )}: ${failures.length} of ${rebalances} windows could not be solved, and ${held}. The first was for ${failures[0].date}. ${failures[0].reason}`,
      { rank: RANK.decision },
    );
  });
  const ruined = results.flatMap(({ rule, ruinedOn }) =>
    ruinedOn
      ? [warning('ruined', `${ruleLabel(rule)} lost everything in ${ruinedOn}. Its statistics end there.`)]
      : [],
  );
  return [...unsolved, ...ruined];
}

export function turnoverNotes(results: RuleBacktest[], { constraints, backtest }: Settings): Note[] {
  if (constraints.maxTurnover === undefined) return [];
  const limit = `The turnover limit of ${percentText(constraints.maxTurnover)}`;
  const notes: Note[] = [];
  const forced = results.filter(({ gaveWay }) => gaveWay.length > 0);
  if (forced.length > 0) {
    const all = forced.flatMap(({ gaveWay }) => gaveWay);
    const worst = all.reduce((a, b) => (b.turnover > a.turnover ? b : a));
    const counts = forced.map(
      ({ rule, gaveWay }) => `${ruleLabel(rule)} (${counted(gaveWay.length, 'rebalance')})`,
    );
    const causes = [...new Set(all.flatMap(({ to }) => to))].map((label) => `"${label}"`);
    notes.push(
      warning(
        'turnover-gave-way',
        `${limit} gave way for ${listed(counts, 8)}: it left no way to meet ${listed(causes) || 'the other limits'}. ` +
          `Each traded the least that would do, at most ${percentText(worst.turnover)}, for ${worst.date}.`,
      ),
    );
  }
  const optimised = optimisedRules(backtest.rules);
  const free = backtest.rules.filter((rule) => !optimised.includes(rule)).map(ruleLabel);
  if (free.length > 0)
    notes.push(
      information(
        'yardstick-turnover',
        `${limit} does not apply to ${listed(free, 8)}: a yardstick knows no limits.`,
      ),
    );
  return notes;
}

export function universeNotes(
  { assets, dates, proxies }: Panel,
  listings: Listing[],
  windows: Stocked[],
  changes: UniverseChange[],
): Note[] {
  const notes: Note[] = [];
  const named = (kind: UniverseChange['change']): string =>
    listed(changes.filter(({ change }) => change === kind).map(({ asset, date }) => `${asset} (${date})`));
  const [entered, left] = [named('entered'), named('left')];
  const needed = proxies ? 'a year of real returns' : 'a full window';
  if (entered) notes.push(information('entered-later', `Entered later, with ${needed}: ${entered}.`));
  if (left) {
    notes.push(
      warning(
        'sold-at-last-price',
        `Sold at the last price before its history ends or breaks off: ${left}. If a delisting lost more than that price shows, the results are flattered.`,
      ),
    );
  }
  const lost = listings.filter((listing) => listing.lost);
  if (lost.length > 0) {
    const names = lost.map(({ asset, end }) => `${assets[asset]} (${dates[end - 1]})`);
    notes.push(warning('total-loss', `Lost everything, and never bought again: ${listed(names)}.`));
  }
  const told = new Set([...windows.flatMap(({ members }) => members), ...lost].map(({ asset }) => asset));
  const absent = assets.filter((_, asset) => !told.has(asset));
  if (absent.length > 0)
    notes.push(
      warning('never-held', `Never held, for want of ${needed} at any rebalance: ${listed(absent)}.`),
    );
  return notes;
}

/** The parts of the mandate that had to do without some of their assets. */
export function followingNotes(
  { assets }: Panel,
  { constraints, expectations }: Settings,
  benchmark: Mandate['benchmark'],
  windows: Stocked[],
): Note[] {
  const selected = new Set(assets);
  const universes = windows.map(({ members }) => new Set(members.map(({ asset }) => assets[asset])));
  const lacks = (names: string[], how: 'some' | 'every'): number => {
    const own = names.filter((name) => selected.has(name));
    return universes.filter((universe) => own.length > 0 && own[how]((name) => !universe.has(name))).length;
  };
  const members =
    benchmark && 'weights' in benchmark ? assets.filter((_, i) => benchmark.weights[i] !== 0) : [];
  const rests: (readonly [what: string, rebalances: number])[] = [
    ...constraints.assets
      .filter(isBounded)
      .filter(({ min, equals }) => (equals ?? min ?? 0) > 0)
      .map(({ asset }) => [`the least weight of ${asset} did not apply`, lacks([asset], 'every')] as const),
    ...constraints.groups
      .filter(isBounded)
      .map((group) => [`the limit on ${group.name} did not apply`, lacks(group.assets, 'every')] as const),
    ...expectations.views.map((view, k) => {
      const named = Object.keys(view.assets).filter((asset) => view.assets[asset] !== 0);
      return [`view ${k + 1} was not used`, lacks(named, 'some')] as const;
    }),
    ['the benchmark was scaled to its other members', lacks(members, 'some') - lacks(members, 'every')],
    ['the benchmark had no member, and held cash', lacks(members, 'every')],
  ];
  const said = rests
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `${what} (${counted(count, 'rebalance')})`);
  return said.length > 0
    ? [information('mandate-followed', `While assets were out of the universe, ${listed(said, 8)}.`)]
    : [];
}
