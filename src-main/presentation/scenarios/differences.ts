import type { Scenario } from '../../analysis/contract';
import type { FileRef } from '../../shared/analysis-inputs';
import { formatCount, listed } from '../../shared/wording';
import { frequencyName } from '../format';
import type { Line } from '../settings/lines';
import { settingLines } from '../settings/words';
import { giveSameEstimate } from './scenario';

export interface Difference {
  topic: string;
  /** What sets each side apart. */
  sides: [string, string];
}

const MOST_LISTED = 6;

const fileText = ({ name, checksum }: FileRef): string => `${name} (checksum ${checksum.slice(0, 6)})`;

/** Its data, and then its settings as the report lists them. */
function topicsOf({ inputs: { sources, settings }, result }: Scenario): Map<string, Set<string>> {
  const { assets, periods, periodsPerYear, firstDate, lastDate, target } = result;
  const rateFile = settings.data.riskFree.source === 'file' ? sources.riskFree : undefined;
  const lines: Line[] = [
    ['Data files', sources.files.map(fileText)],
    ['Risk-free file', rateFile ? fileText(rateFile) : []],
    ['Exchange rates', (sources.rates ?? []).map(fileText)],
    [
      'Returns',
      periods === 0
        ? 'No history'
        : `${formatCount(periods)} ${frequencyName(periodsPerYear)}, ${firstDate} to ${lastDate}`,
    ],
    ...settingLines(settings, target && target * periodsPerYear, ['backtest', 'lab', 'ahead', 'stress']),
    // In place of the selection, which may only say "all".
    ['Assets', assets],
  ];
  return new Map(lines.map(([label, text, items]) => [label, new Set(items ?? [text].flat())]));
}

function sideText(own: Set<string>, other: Set<string>): string {
  if (own.size === 0) return 'None';
  const extra = [...own].filter((item) => !other.has(item));
  const common = own.size - extra.length;
  if (extra.length === 0) return listed([...own], MOST_LISTED);
  const words = listed(extra, MOST_LISTED);
  return common > 0 && common === other.size ? `The same, plus: ${words}` : words;
}

/** What differs in the data and the settings, in words. */
export function differencesBetween(first: Scenario, second: Scenario): Difference[] {
  const sides = [first, second].map(topicsOf);
  const differences = [...new Set(sides.flatMap((topics) => [...topics.keys()]))].flatMap(
    (topic): Difference[] => {
      const [a, b] = sides.map((topics) => topics.get(topic) ?? new Set<string>());
      const isSame = a.size === b.size && [...a].every((item) => b.has(item));
      return isSame ? [] : [{ topic, sides: [sideText(a, b), sideText(b, a)] }];
    },
  );
  return differences.length > 0 || giveSameEstimate(first.inputs, second.inputs)
    ? differences
    : [{ topic: 'Minor settings', sides: ['As kept', 'Changed'] }];
}
