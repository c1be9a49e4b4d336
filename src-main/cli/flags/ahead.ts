import { InputError } from '../../engine/input-error';
import { parseShock } from '../../shared/parse-shock';
import type { ShockSettings } from '../../shared/settings/ahead';
import { annualRate, count, share, spans, words, type Flag } from './flag';

function shocks(text: string, flag: string): ShockSettings[] {
  return text.split(';').map((own) => {
    const shock = parseShock(own);
    if ('problem' in shock) throw new InputError(`${flag}: ${shock.problem}`);
    return shock;
  });
}

/** A bare 4 or 40000 is likelier to be a percentage or money than a multiple of the portfolio. */
function yearlyFlow(text: string, flag: string): number {
  const value = share(text, flag);
  if (Math.abs(value) <= 1 || text.includes('%')) return value;
  throw new InputError(
    `${flag} ${text} would be ${Math.abs(value)} times the starting value, every year. Write a share of it, such as -4% or 0.1.`,
  );
}

export const AHEAD_FLAGS: Flag[] = [
  {
    syntax: '--ahead <list>',
    setting: 'ahead.horizons',
    read: (text, flag) => {
      const horizons = words(text.toLowerCase());
      if (horizons.length === 0) throw new InputError(`${flag} needs a horizon, such as 1m or 1y.`);
      return horizons;
    },
    help: 'horizons to forecast the risk over, such as 1m,1y',
  },
  { syntax: '--years <n>', setting: 'ahead.years', read: count, help: 'project wealth for up to 50 years' },
  {
    syntax: '--yearly-flow <share>',
    setting: 'ahead.yearlyFlow',
    read: yearlyFlow,
    help: 'paid in each year, as a share of the starting value; negative for withdrawals',
  },
  {
    syntax: '--inflation <rate>',
    setting: 'ahead.inflation',
    read: annualRate,
    help: 'puts the projection and its flows in today’s money',
  },
  {
    syntax: '--wealth-goal <multiple>',
    setting: 'ahead.wealthGoal',
    read: share,
    help: 'the wealth to reach, such as 2 or 150% of the starting value',
  },
  {
    syntax: '--factors <file|COLUMN,...>',
    help: 'a file of factors’ returns, columns of the data, or a file and some of its columns',
  },
  {
    syntax: '--shock <NAME=MOVE,...>',
    setting: 'ahead.shocks',
    read: shocks,
    help: 'moves of assets or factors, such as SPY=-20%,TLT=-10%; a semicolon starts another shock',
  },
  {
    syntax: '--stress <spans>',
    setting: 'stress.periods',
    read: spans,
    help: 'dates to replay beside the worst episodes, such as 2020-02:2020-03,2022-01:2022-09',
  },
];
