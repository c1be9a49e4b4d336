/** Gives an import the history that the settings ask for. */

import { InputError } from '../../engine/input-error';
import { RANK } from '../../shared/notes';
import type { RegisterEntries } from '../../shared/register/entries';
import { counted } from '../../shared/wording';
import { spanOf } from '../align/periods/seven-days';
import { findSeries } from '../align/selection/select';
import { periodsPerYearOf } from '../calendar';
import type { DataSettings, FillReading, Panel, UniverseKind } from '../contract';
import { Findings } from '../findings';
import type { Series } from '../series';
import { filledPanel, fromEnoughAssets, periodsOfPanel, unbrokenPeriods } from './long-panel';
import { fillNotes, historyOffers } from './notes';

export interface HistorySource {
  assets: Series[];
  /** Every column that could be a proxy. */
  columns: readonly Series[];
  entries: RegisterEntries;
  settings: DataSettings;
  universe?: UniverseKind;
  seed: number;
  /** With `past`, the panel also has the earlier periods and those proxies. */
  build(findings: Findings, past?: Series[]): Panel;
  /** Offers other selections where the shared periods are few. */
  align(build: () => Panel): Panel;
}

export interface History {
  panel: Panel;
  long?: Panel;
  /** The periods in which every asset is real; absent from a changing universe. */
  shared?: Panel;
  filling?: FillReading;
}

/** Each asset in use that has a proxy, with that. */
function proxiesOf({ assets, columns, entries, settings }: HistorySource): Map<Series, Series> {
  const named = Object.entries(settings.proxies).map((pair) =>
    pair.map((name) => findSeries(columns, [name], 'asset', entries)[0]),
  );
  const pairs = named.filter(([young]) => assets.includes(young));
  for (const [young, old] of pairs) {
    if (spanOf(old)[0] >= spanOf(young)[0])
      throw new InputError(
        `${old.name} cannot be the proxy of ${young.name}, because it begins no earlier. Name an older series, or none.`,
      );
    if (
      assets.every(
        ({ spacing }) => (periodsPerYearOf(old.spacing) ?? Infinity) < (periodsPerYearOf(spacing) ?? 0),
      )
    )
      throw new InputError(
        `${old.name} cannot be the proxy of ${young.name}, because its data are only ${old.spacing}. Name a more frequent series.`,
      );
  }
  return new Map(pairs.map(([young, old]) => [young, old]));
}

function gappedPanel(source: HistorySource, findings: Findings): Panel {
  const proxies = proxiesOf(source);
  const built = source.build(findings, [...new Set(proxies.values())]);
  const of = Object.fromEntries([...proxies].map(([young, old]) => [young.name, old.name]));
  const panel = { ...built, proxies: { series: {}, ...built.proxies, of } };
  if (source.universe === 'changing') return panel;
  const kept = unbrokenPeriods(panel);
  const lost = panel.dates.length - kept.length;
  if (lost > 0) {
    const first = panel.dates[kept.findIndex((period, k) => period !== k)];
    findings.warn(
      'gap-in-past',
      `An asset that had begun lacks ${counted(lost, 'early period')}, from ${first}. Those were left out for every asset.`,
      { rank: RANK.minor },
    );
  }
  return periodsOfPanel(panel, kept);
}

/** Undefined if there is nothing to fill. */
function longHistory(
  source: HistorySource,
  findings: Findings,
  isPanel: boolean,
): Pick<History, 'panel' | 'filling'> | undefined {
  const { panel, assets } = filledPanel(
    gappedPanel(source, findings),
    source.seed,
    source.settings.from !== undefined,
  );
  return assets.length > 0
    ? { panel, filling: { isPanel, first: panel.dates[0], periods: panel.dates.length, assets } }
    : undefined;
}

/** The weights do not need it, so they do not fail with it. */
function forStress(source: HistorySource, findings: Findings): Pick<History, 'long' | 'filling'> {
  const own = new Findings('assets');
  try {
    const { panel: long, filling } = longHistory(source, own, false) ?? {};
    for (const note of own.notes)
      if (note.id === 'splits' || note.id === 'reference-gaps')
        findings.add({ ...note, rank: RANK.minor, text: `In the long history: ${note.text}` });
    return { long, filling };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    findings.warn(
      'no-long-history',
      `The past could not be filled in, so the stress tests and the projection use the shared dates. ${error.message}`,
      { rank: RANK.minor },
    );
    return {};
  }
}

/** A backtest gets its panel with the gaps, and fills each window from what was known by then. */
export function withHistory(source: HistorySource, findings: Findings): History {
  const { assets, settings, universe, build, align } = source;
  const isLongest = settings.history === 'longest';
  if (universe === 'changing') return { panel: isLongest ? gappedPanel(source, findings) : build(findings) };

  const ofShared = new Findings('assets');
  const shared = align(() => build(ofShared));
  if (isLongest && universe) {
    const gapped = gappedPanel(source, findings);
    return { panel: settings.from ? gapped : fromEnoughAssets(gapped), shared };
  }
  const ofLong = new Findings('assets');
  const longest = isLongest ? longHistory(source, ofLong, true) : undefined;
  for (const note of (longest ? ofLong : ofShared).notes) findings.add(note);
  const history = longest ?? {
    panel: shared,
    ...(settings.history === 'stress' && !universe && forStress(source, findings)),
  };
  const notes = [
    ...(history.filling ? fillNotes(history.filling, assets.length) : []),
    ...(isLongest || universe ? [] : historyOffers(assets, shared, settings)),
  ];
  for (const note of notes) findings.add(note);
  return { ...history, shared };
}
