/** What follows the first page in the brief report. Every part is bounded, whatever the universe. */
import { stressBlocks } from '../presentation/ahead/stress';
import { backtestCharts } from '../presentation/backtest/charts';
import { backtestSummary } from '../presentation/backtest/summary';
import { notesBlock, type Block } from '../presentation/blocks';
import { foldNotes } from '../presentation/cautions/rank';
import { sensitivityTable } from '../presentation/expectations/sensitivity';
import { isWithoutHistory, NO_HISTORY_METHOD } from '../presentation/given/words';
import { PRINT } from '../presentation/look';
import { SHORT_METHOD_NOTE } from '../presentation/model/method';
import { withSeries } from '../presentation/portfolio/arithmetic';
import { chiefPortfolios } from '../presentation/portfolio/fact-sheet';
import { comparisonFinding } from '../presentation/portfolio/lead';
import { weightsChart } from '../presentation/portfolio/portfolio';
import { scenarioBlocks } from '../presentation/scenarios/comparison';
import { settingLines } from '../presentation/settings/words';
import { SECTION_TITLES } from '../shared/settings/report';
import { defaultSettings, type Settings } from '../shared/settings/schema';
import { counted, listed } from '../shared/wording';
import { clipped, clippedCells, firstRows, largestTradesTable, largestWeightsTable } from './abridge';
import { briefAheadSections } from './ahead';
import { annualTargetOf, authorsNotes, paragraphs, type ReportContent, type Section } from './content';
import { originSections } from './origins';
import { groupsTable, reviewSection, tradesSection } from './outline';

const MOST = {
  holdings: 20,
  trades: 15,
  groups: 8,
  rules: 8,
  settings: 24,
  files: 3,
  noteLines: 16,
  episodes: 7,
  cases: 4,
  scenarios: 2,
};
const LONGEST = { notes: 1500, name: 48, setting: 150 };
/** With more holdings than this, a chart only repeats the table at length. */
const CHARTED_ASSETS = 12;

function shortNotes(notes: string): string {
  const whole = notes.trim();
  const kept = clipped(whole.split('\n').slice(0, MOST.noteLines).join('\n'), LONGEST.notes);
  return kept === whole ? whole : `${kept} (The full report has the rest.)`;
}

function stressSection({ stress, estimate }: ReportContent): Section[] {
  if (!stress) return [];
  // With nothing to replay, the room goes to what the weights hang on.
  if (isWithoutHistory(estimate)) {
    const blocks = sensitivityTable(estimate, Infinity).map((table) =>
      clippedCells(firstRows(table, MOST.cases), LONGEST.name),
    );
    return blocks.length > 0 ? [{ title: 'What the weights hang on', blocks }] : [];
  }
  const rules = withSeries(estimate, chiefPortfolios(estimate)).map(({ rule }) => rule);
  const episodes = stress.episodes.map((episode) => ({
    ...episode,
    portfolios: rules.flatMap((name) => episode.portfolios.filter(({ rule }) => rule === name)),
  }));
  const blocks = stressBlocks({ ...stress, episodes }, estimate, PRINT).flatMap((block): Block[] => {
    if (block.kind === 'chart') return [];
    return [block.kind === 'table' ? firstRows(block, MOST.episodes) : block];
  });
  return [{ title: SECTION_TITLES.stress, blocks }];
}

/** The latest in figures, and the few before it in a sentence each. */
function scenariosSection({ scenarios, present }: ReportContent): Section[] {
  const latest = scenarios.slice(-MOST.scenarios).reverse();
  const blocks = latest.flatMap((kept, k) =>
    scenarioBlocks(kept, present).flatMap((block): Block[] => {
      if (block.kind !== 'table') return [block];
      return k === 0 && block.id !== 'scenario-weights'
        ? [clippedCells(firstRows(block, MOST.rules), LONGEST.setting)]
        : [];
    }),
  );
  const older = scenarios.length - latest.length;
  const rest = paragraphs(older > 0 ? [`The full report also has ${counted(older, 'older scenario')}.`] : []);
  return blocks.length > 0 ? [{ title: SECTION_TITLES.scenarios, blocks: [...blocks, ...rest] }] : [];
}

function backtestSection({ backtest }: ReportContent): Section[] {
  if (!backtest) return [];
  const blocks = backtestSummary(backtest, PRINT).flatMap((block): Block[] => {
    if (block.kind === 'table') return block.id === 'performance' ? [firstRows(block, MOST.rules)] : [];
    if (block.kind === 'notes') return notesBlock(foldNotes(block.notes).shown);
    return [block];
  });
  const [growth] = backtestCharts(backtest, PRINT);
  return [{ title: SECTION_TITLES.backtest, blocks: [...blocks, { ...growth, height: 200 }] }];
}

/** In a few lines of small type. The first page has the mandate, so what is at its default is left out. */
function settingsText({ inputs: { settings }, estimate }: ReportContent): string {
  const linesOf = (own: Settings): string[] =>
    settingLines(own, annualTargetOf(estimate), [
      'ahead',
      'stress',
      'backtest',
      'lab',
      ...(isWithoutHistory(estimate) ? ['data' as const] : []),
    ]).flatMap(([label, text]) =>
      text.length > 0 ? clipped(`${label}: ${[text].flat().join('; ')}`, LONGEST.setting) : [],
    );
  const usual = new Set(linesOf(defaultSettings()));
  const lines = linesOf(settings).filter((line) => !usual.has(line));
  const rest =
    lines.length > MOST.settings ? ' The full report has the rest.' : ' All else is at its default.';
  return lines.length > 0
    ? `${lines.slice(0, MOST.settings).join(' · ')}.${rest}`
    : 'Every setting is at its default.';
}

function originSection(content: ReportContent): Section {
  const { settings, sources } = content.inputs;
  const files = listed(
    [...sources.files, ...(sources.rates ?? [])].map(({ name }) => name),
    MOST.files,
  );
  return {
    title: 'How this was made',
    isSmallPrint: true,
    blocks: paragraphs([
      ...(settings.report.sections.includes('settings') ? [settingsText(content)] : []),
      isWithoutHistory(content.estimate)
        ? `${NO_HISTORY_METHOD} Made with Spectrafolio ${content.version}.`
        : `${SHORT_METHOD_NOTE} Made with Spectrafolio ${content.version} from ${files}.`,
    ]),
  };
}

function portfoliosSection(content: ReportContent): Section {
  const chief = { ...content.estimate, portfolios: chiefPortfolios(content.estimate) };
  return {
    title: 'The portfolios',
    blocks: [
      comparisonFinding(content.estimate),
      ...(chief.assets.length <= CHARTED_ASSETS ? [weightsChart(chief, PRINT)] : []),
      clippedCells(largestWeightsTable(chief, MOST.holdings), LONGEST.name),
      ...groupsTable(content).map((table) => clippedCells(firstRows(table, MOST.groups), LONGEST.name)),
    ],
  };
}

/** The first page has its finding. */
function reviewOf(content: ReportContent): Section[] {
  return reviewSection(content).map(({ title, blocks }) => ({
    title,
    blocks: blocks.flatMap((block) =>
      block.kind === 'table' ? clippedCells(firstRows(block, MOST.holdings), LONGEST.name) : [],
    ),
  }));
}

export function briefOutline(content: ReportContent): Section[] {
  return [
    ...authorsNotes(shortNotes(content.inputs.settings.report.notes)),
    ...briefAheadSections(content),
    ...(content.estimate.isReview ? reviewOf(content) : [portfoliosSection(content)]),
    ...originSections(content, MOST.groups),
    ...tradesSection(content, (list) => clippedCells(largestTradesTable(list, MOST.trades), LONGEST.name)),
    ...stressSection(content),
    ...scenariosSection(content),
    ...backtestSection(content),
    originSection(content),
  ];
}
