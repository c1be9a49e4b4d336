import type { Exposure, ExposureResult } from '../../analysis/contract';
import { totalOf } from '../../shared/holdings/book';
import { ruleLabel } from '../../shared/rules/rule-names';
import { formatCount } from '../../shared/wording';
import {
  notesBlock,
  textColumn,
  type Block,
  type Chart,
  type Column,
  type Finding,
  type Table,
} from '../blocks';
import { rankedBars } from '../charts/weights';
import { fixed, frequencyName, percent } from '../format';
import { GLOSSARY } from '../glossary';
import { ruleColor, type Look } from '../look';
import { leadAndReference, portfolioName } from './wording';

type Shown = { rule: string; exposures: Exposure[] }[];

const UNEXPLAINED = 'Unexplained';

const explained = (exposures: Exposure[]): number => totalOf(exposures.map(({ share }) => share));
const largest = (exposures: Exposure[]): Exposure => exposures.reduce((a, b) => (b.share > a.share ? b : a));

function exposureFinding([own, other]: Shown, [active]: Shown): Finding {
  const { factor, estimate, share } = largest(own.exposures);
  const theirs = other?.exposures.find((exposure) => exposure.factor === factor);
  const main = active && largest(active.exposures);
  return {
    kind: 'finding',
    text:
      `The factors explain ${percent(explained(own.exposures), 0)} of the risk of ${portfolioName(own.rule)}. ` +
      `${factor} matters most, with an exposure of ${fixed(estimate)} and ${percent(share, 0)} of the variance.`,
    detail:
      [
        theirs &&
          `For ${portfolioName(other.rule)} those are ${fixed(theirs.estimate)} and ${percent(theirs.share, 0)}.`,
        main &&
          `They explain ${percent(explained(active.exposures), 0)} of the tracking error, and ${main.factor} alone ${percent(main.share, 0)}.`,
      ]
        .filter(Boolean)
        .join(' ') || undefined,
  };
}

function exposureTable(shown: Shown, look: Look, heading: Pick<Table, 'id' | 'title' | 'caption'>): Table {
  return {
    kind: 'table',
    ...heading,
    columns: [
      { id: 'asset', ...textColumn('Factor') },
      ...shown.flatMap(({ rule }): Column[] => {
        const common = { group: ruleLabel(rule), color: ruleColor(rule, look) };
        return [
          { ...common, label: 'Exposure', format: 'number', hint: GLOSSARY.exposure },
          { ...common, label: '95% interval', format: 'number', hint: GLOSSARY.interval },
          {
            ...common,
            label: 'Share',
            format: 'percent1',
            hint: 'Of the variance. A factor that hedges the others has a negative share.',
          },
        ];
      }),
    ],
    rows: shown[0].exposures.map(({ factor }, k) => [
      factor,
      ...shown.flatMap(({ exposures: { [k]: own } }) => [
        own.estimate,
        `${fixed(own.lower)} to ${fixed(own.upper)}`,
        own.share,
      ]),
    ]),
    footer: [[UNEXPLAINED, ...shown.flatMap(({ exposures }) => ['', '', 1 - explained(exposures)])]],
  };
}

function sharesChart(factors: string[], shown: Shown, look: Look): Chart {
  const names = [...factors, UNEXPLAINED];
  const sets = shown.map(({ rule, exposures }) => ({
    rule,
    values: [...exposures.map(({ share }) => share), 1 - explained(exposures)],
  }));
  const ranked = [...names.keys()].sort((a, b) => sets[0].values[b] - sets[0].values[a]);
  const { option, height } = rankedBars(look, names, ranked, sets, 'Share of the variance');
  return {
    kind: 'chart',
    id: 'factor-shares',
    title: 'Where the risk comes from',
    caption: 'The shares total 100%.',
    option,
    height: Math.min(height, 260),
  };
}

export function exposureBlocks(
  { factors, sample, portfolios, lead, notes }: ExposureResult,
  look: Look,
): Block[] {
  if (!sample) return notesBlock(notes);
  const shown = leadAndReference(portfolios, lead);
  const active = shown.flatMap(({ rule, activeExposures }) =>
    activeExposures ? [{ rule, exposures: activeExposures }] : [],
  );
  const caption = `One joint regression on ${formatCount(sample.periods)} ${frequencyName(sample.periodsPerYear)} returns, ${sample.from} to ${sample.to}, with today’s weights throughout.`;
  const against = {
    id: 'active-exposures',
    title: 'Against the benchmark',
    caption: 'The same for the return less the benchmark’s. The shares are of the squared tracking error.',
  };
  return [
    exposureFinding(shown, active),
    ...notesBlock(notes),
    exposureTable(shown, look, { id: 'exposures', title: 'Exposures', caption }),
    ...(active.length > 0 ? [exposureTable(active, look, against)] : []),
    sharesChart(factors, shown, look),
  ];
}
