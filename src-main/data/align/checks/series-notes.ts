/** What there is to say of the selected series themselves. Other series, and other dates, go unmentioned. */
import { groupBy } from '../../../shared/lists';
import { RANK } from '../../../shared/notes';
import { listed } from '../../../shared/wording';
import { isoDate, type Day } from '../../calendar';
import type { Findings } from '../../findings';
import type { Oddity, Series } from '../../series';

const SUSPECT_RATIO = 40;

function noteOddities(assets: readonly Series[], [from, to]: [Day, Day], findings: Findings): void {
  const isWanted = (day: Day): boolean => day >= from && day <= to;
  const mentions = (
    sort: Oddity['sort'],
    label: (oddity: Oddity, name: string) => string | string[],
  ): string =>
    listed([
      ...new Set(
        assets.flatMap(({ name, oddities }) =>
          oddities
            .filter((one) => one.sort === sort && one.days.some(isWanted))
            .flatMap((one) => label(one, name)),
        ),
      ),
    ]);
  const codes = mentions('code', ({ code = '' }) => code);
  if (codes) findings.inform('missing-codes', `These codes were read as missing values: ${codes}.`);
  const repeated = new Set<Day>();
  for (const { sort, days } of assets.flatMap(({ oddities }) => oddities))
    if (sort === 'repeat') for (const day of days) repeated.add(day);
  const repeats = listed([...repeated].filter(isWanted).map(isoDate));
  if (repeats)
    findings.inform('repeated-rows', `Rows repeated with the same values were read once: ${repeats}.`);
  const midpoints = mentions('midpoint', (_, name) => name);
  if (midpoints)
    findings.inform(
      'quote-midpoints',
      `Negative values of PRC, which mark a quote's midpoint, were read as positive: ${midpoints}.`,
    );
  const padded = mentions('leading-zero', (_, name) => name);
  if (padded)
    findings.warn('leading-zeros', `Zeros before the first price were read as missing: ${padded}.`, {
      rank: RANK.minor,
    });
}

/** One column in percent beside others in decimals is some hundred times their size. */
function noteMixedUnits(ofOneFile: readonly Series[], findings: Findings): void {
  const sized = ofOneFile.flatMap(({ name, bareSize }) => (bareSize ? [{ name, size: bareSize }] : []));
  const largest = sized.reduce((a, b) => (b.size > a.size ? b : a), sized[0]);
  const small = sized.filter(({ size }) => size * SUSPECT_RATIO < largest.size).map(({ name }) => name);
  if (small.length === 0) return;
  findings.warn(
    'mixed-units',
    `The returns of ${listed(small)} are over ${SUSPECT_RATIO} times smaller than those of ${largest.name}. ` +
      'One unit applies to the whole file; check that it does not mix percent and decimals.',
  );
}

function noteUnitsOfFiles(assets: readonly Series[], findings: Findings): void {
  const [inPercent, inDecimals] = ['percent', 'decimal'].map((wanted) => [
    ...new Set(assets.filter(({ unit }) => unit === wanted).map(({ source }) => source)),
  ]);
  if (inPercent.length === 0 || inDecimals.length === 0) return;
  findings.warn(
    'mixed-units',
    `Returns were read as percent in ${listed(inPercent)}, but as decimals in ${listed(inDecimals)}. If they share a unit, choose it.`,
  );
}

/** `dates` are those that the user has asked for. */
export function noteSeries(assets: readonly Series[], dates: [Day, Day], findings: Findings): void {
  noteOddities(assets, dates, findings);
  for (const own of groupBy(assets, ({ source }) => source).values()) noteMixedUnits(own, findings);
  noteUnitsOfFiles(assets, findings);
  const joined = assets.filter(({ joinedSources }) => joinedSources).map(({ name }) => name);
  if (joined.length > 0) {
    findings.warn(
      'joined-histories',
      `Histories spread over several files were joined: ${listed(joined)}. Adjusted prices must come from the same download date.`,
    );
  }
  const yields = assets.filter(({ isYield }) => isYield).map(({ name }) => name);
  if (yields.length > 0) {
    findings.warn(
      'yields',
      `The values of ${listed(yields)} look like yields, but were read as you chose. A change in a yield is not the return on a bond, which loses when its yield rises.`,
      { rank: RANK.decision },
    );
  }
  const hidden = assets.filter(({ isHidden }) => isHidden).map(({ file }) => file);
  if (hidden.length > 0)
    findings.warn('hidden-sheet', `Read from a hidden sheet: ${listed([...new Set(hidden)])}.`, {
      rank: RANK.minor,
    });
}
