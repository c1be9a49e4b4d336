import type { Measured, Note, Problem, StudyCell, StudyRun } from '../../analysis/contract';
import { groupBy } from '../../shared/lists';
import { warning } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import { planStudy } from '../../shared/settings/studies';
import {
  notesBlock,
  textColumn,
  type Block,
  type Cell,
  type Chart,
  type Column,
  type Table,
} from '../blocks';
import { axisTooltip, categoryAxis, DASHED, framed, line, valueAxis } from '../charts/common';
import { compact, compactPercent, fixed, percent } from '../format';
import { GLOSSARY, lawLabel } from '../glossary';
import { paletteOf, ruleColor, type Look } from '../look';

const PROBLEM_NAMES: Record<Problem, string> = { risky: 'Risky only', 'risk-free': 'Risk-free asset' };

type Measure = 'relativeMse' | 'covarianceError' | 'coverage' | 'weightError';

const MEASURES: Record<Measure, { title: string; hint: string; format: 'number3' | 'percent1' | 'percent' }> =
  {
    relativeMse: { title: 'Weight error relative to MVO', hint: GLOSSARY.relativeMse, format: 'number3' },
    weightError: {
      title: 'Typical error of a weight',
      hint: 'The root mean squared distance of a weight from the true one.',
      format: 'percent',
    },
    covarianceError: {
      title: 'Error of the asymptotic covariance',
      hint: GLOSSARY.covarianceError,
      format: 'number3',
    },
    coverage: { title: 'Coverage of the 95% intervals', hint: GLOSSARY.coverage, format: 'percent1' },
  };

const groupsOf = <Item>(items: Item[], keyOf: (item: Item) => string): Item[][] => [
  ...groupBy(items, keyOf).values(),
];

const panelOf = ({ law, problem }: { law: string; problem: Problem }): string =>
  `${lawLabel(law)}, ${PROBLEM_NAMES[problem].toLowerCase()}`;

function measureTable(cells: StudyCell[], measure: Measure, look: Look): Table[] {
  const { title, hint, format } = MEASURES[measure];
  const shown = cells.filter((cell) => cell[measure] && !(measure === 'relativeMse' && cell.rule === 'mvo'));
  const rules = [...new Set(shown.map(({ rule }) => rule))];
  if (rules.length === 0) return [];
  const withOracle =
    measure === 'covarianceError' && shown.some(({ distanceFromOracle }) => distanceFromOracle !== null);
  const columns = rules.flatMap((rule): Column[] => {
    const shared = { group: ruleLabel(rule), color: ruleColor(rule, look), format };
    return [
      { ...shared, label: 'Value', hint },
      { ...shared, label: '± s.e.', hint: 'The Monte Carlo standard error.' },
    ];
  });
  const rows = groupsOf(shown, panelOf).flatMap((panel) =>
    groupsOf(panel, ({ periods }) => String(periods)).map((row): Cell[] => [
      panelOf(row[0]),
      row[0].periods,
      ...rules.flatMap((rule): Cell[] => {
        const measured = row.find((cell) => cell.rule === rule)?.[measure];
        return measured ? [measured.value, { value: measured.error, muted: true }] : [null, null];
      }),
      ...(withOracle ? [row.find(({ rule }) => rule === 'adaptive')?.distanceFromOracle ?? null] : []),
    ]),
  );
  const oracle: Column[] = withOracle
    ? [
        {
          label: 'Adaptive from oracle',
          format: 'percent',
          hint: 'The distance between the two rules’ simulated covariances, on the same samples.',
        },
      ]
    : [];
  return [
    {
      kind: 'table',
      id: `study-${measure}`,
      title,
      caption: hint,
      columns: [textColumn('Design'), { label: 'Periods', format: 'integer' }, ...columns, ...oracle],
      rows,
    },
  ];
}

function efficiencyChart(panel: StudyCell[], look: Look, index: number): Chart {
  const lengths = [...new Set(panel.map(({ periods }) => periods))];
  const series = groupsOf(panel, ({ rule }) => rule).map((cells) =>
    line(
      ruleLabel(cells[0].rule),
      ruleColor(cells[0].rule, look),
      cells.map(({ relativeMse }) => relativeMse?.value ?? null),
      { showSymbol: true, symbolSize: 5 },
    ),
  );
  return {
    kind: 'chart',
    id: `study-efficiency-${index + 1}`,
    half: true,
    height: 230,
    title: panelOf(panel[0]),
    caption: 'Under 1 is better than MVO.',
    option: framed(
      look,
      {
        grid: look.interactive ? {} : { top: 56 },
        xAxis: categoryAxis(
          look,
          lengths.map((periods) => fixed(periods, 0)),
          {},
          { name: 'Periods' },
        ),
        yAxis: valueAxis(look, 'MSE over MVO’s', compact, { scale: true }),
        series,
        tooltip: axisTooltip(
          (k) => `${lengths[k]} periods`,
          (value) => fixed(value, 3),
        ),
      },
      series.map(({ name }) => String(name)),
    ),
  };
}

function quantileChart(panel: StudyCell[], look: Look, index: number): Chart {
  const longest = Math.max(...panel.map(({ periods }) => periods));
  const cells = panel.filter(({ periods, quantiles }) => periods === longest && quantiles.length > 0);
  const series = cells.map(({ rule, quantiles }) =>
    line(ruleLabel(rule), ruleColor(rule, look), quantiles, rule === 'oracle' ? { ...DASHED, z: 4 } : {}),
  );
  const bounds = { min: -4, max: 4 };
  return {
    kind: 'chart',
    id: `study-quantiles-${index + 1}`,
    half: true,
    height: 240,
    title: `Normal Q-Q plot: ${panelOf(panel[0])}`,
    caption: `Standardised weight errors at ${fixed(longest, 0)} periods. Theory puts them on the diagonal.`,
    option: framed(
      look,
      {
        xAxis: valueAxis(look, 'Normal quantile', compact, bounds),
        yAxis: valueAxis(look, 'Simulated', compact, bounds),
        series: [
          line(
            'Theory',
            paletteOf(look).muted,
            [
              [-4, -4],
              [4, 4],
            ],
            { lineStyle: { width: 1 } },
          ),
          ...series,
        ],
        tooltip: axisTooltip((quantile) => `Normal quantile ${fixed(quantile)}`, fixed),
      },
      series.map(({ name }) => String(name)),
    ),
  };
}

function sensitivityBlocks({ sensitivity }: StudyRun): Block[] {
  const sizes = [...new Set(sensitivity.map(({ levels }) => levels))];
  const panels = groupsOf(sensitivity, panelOf);
  const spreads = panels
    .map((panel) => panel.flatMap(({ ratio }) => ratio ?? []))
    .map((ratios) => Math.max(0, Math.max(...ratios) - Math.min(...ratios)));
  return [
    {
      kind: 'finding',
      text: `The trim and the number of levels move I/J by at most ${fixed(Math.max(...spreads), 4)} within a design.`,
      detail: 'These figures are exact, so they have no Monte Carlo error. A dash means that J is infinite.',
    },
    {
      kind: 'table',
      id: 'study-sensitivity',
      title: 'The best mixture’s error factor over MVO’s (I/J)',
      columns: [
        textColumn('Design'),
        textColumn('Trim'),
        ...sizes.map((levels): Column => ({ label: `${levels} levels`, format: 'number3' })),
      ],
      rows: panels.flatMap((panel) =>
        groupsOf(panel, ({ trim }) => String(trim)).map((row) => [
          panelOf(row[0]),
          compactPercent(row[0].trim),
          ...row.map(({ ratio }) => ratio && { value: ratio, text: fixed(ratio, 4) }),
        ]),
      ),
    },
  ];
}

function finding({ cells, done, planned, inputs }: StudyRun): Block {
  const { study } = inputs.settings.lab;
  const plan = planStudy(inputs.settings);
  const span = (measured: Measured[], format: (value: number) => string): string => {
    const values = measured.map(({ value }) => value);
    return measured.length === 1
      ? `${format(values[0])} ± ${format(measured[0].error)}`
      : `${format(Math.min(...values))} to ${format(Math.max(...values))}`;
  };
  const lead = plan.rules.includes('adaptive')
    ? 'adaptive'
    : (plan.rules.find((rule) => rule !== 'mvo') ?? 'mvo');
  const own = cells.filter(({ rule }) => rule === lead);
  const [ratios, coverages, errors] = (['relativeMse', 'coverage', 'covarianceError'] as const).map(
    (measure) => own.flatMap((cell) => cell[measure] ?? []),
  );
  let text = 'Too few samples have been solved to measure anything.';
  if (study === 'covariance' && errors.length > 0) {
    text = `The simulated covariance of the ${ruleLabel(lead)} weights is within ${percent(Math.max(...errors.map(({ value }) => value)), 1)} of the theory’s in every design.`;
  } else if (ratios.length > 0) {
    text = `The ${ruleLabel(lead)} weights’ squared error is ${span(ratios, fixed)} times MVO’s`;
    text +=
      coverages.length > 0
        ? `, and their 95% intervals cover ${span(coverages, (value) => percent(value, 1))}.`
        : '.';
  }
  const extent =
    done < planned
      ? `${fixed(done, 0)} of ${fixed(planned, 0)} samples`
      : `${fixed(plan.replications, 0)} paired samples for each design`;
  const design =
    study === 'my-data'
      ? 'The means, covariance and tails of your data stand for the truth, under your target and limits'
      : `${plan.assets} assets${plan.persistence ? `, with autocorrelation ${plan.persistence}` : ''}`;
  return { kind: 'finding', text, detail: `${design}; ${extent}, seed ${inputs.settings.portfolio.seed}.` };
}

export function studyNotes({ cells }: StudyRun): Note[] {
  return groupsOf(
    cells.filter(({ failures }) => failures > 0),
    ({ rule }) => rule,
  ).map((group) =>
    warning(
      'unsolved-samples',
      `${ruleLabel(group[0].rule)}: ${group.reduce((total, { failures }) => total + failures, 0)} samples could not be solved, as when a target is out of reach within the limits, and are left out.`,
    ),
  );
}

export function studyBlocks(run: StudyRun, look: Look): Block[] {
  const { cells } = run;
  const { study } = run.inputs.settings.lab;
  if (study === 'sensitivity') return sensitivityBlocks(run);
  const measures: Measure[] =
    study === 'covariance' ? ['covarianceError', 'coverage'] : ['relativeMse', 'coverage'];
  if (study === 'my-data') measures.unshift('weightError');
  if (study === 'custom') measures.push('covarianceError');
  const [first, ...rest] = measures.flatMap((measure) => measureTable(cells, measure, look));
  const panels = groupsOf(cells, panelOf);
  const manyLengths = new Set(cells.map(({ periods }) => periods)).size > 1;
  const charts =
    study === 'covariance'
      ? panels.map((panel, k) => quantileChart(panel, look, k))
      : manyLengths
        ? panels.map((panel, k) => efficiencyChart(panel, look, k))
        : [];
  return [finding(run), ...notesBlock(studyNotes(run)), ...(first ? [first] : []), ...charts, ...rest];
}
