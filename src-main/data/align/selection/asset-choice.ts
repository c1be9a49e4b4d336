import { InputError } from '../../../engine/input-error';
import { counted, listed } from '../../../shared/wording';
import { AmbiguityError } from '../../ambiguity-error';
import type { DataSettings, Panel, Selection } from '../../contract';
import { Findings } from '../../findings';
import type { Series } from '../../series';
import { median } from '../../statistics';
import { decideFrequency } from '../periods/frequency';
import { spanOf } from '../periods/seven-days';
import { requestedDays } from '../periods/window';
import { TradeOff } from './trade-off';

/** A window below this share of the usual asset's history is worth setting against other selections. */
const SHORT_WINDOW = 0.5;
const DAYS_IN_YEAR = 365.25;
const MOST_NAMED = 8;

const sizeOf = ({ assets, periods, first, last }: Selection): string =>
  `${counted(assets.length, 'asset')} over ${counted(periods, 'period')}, ${first} to ${last}`;

const advice = (largest: Selection): string =>
  `Leaving out ${listed(largest.leftOut, MOST_NAMED)} keeps the most data: ${sizeOf(largest)}.`;

/** Puts the trade-off between assets and history to the user, and applies the answer. */
export class AssetChoice {
  constructor(
    private readonly chosen: Series[],
    private readonly references: readonly Series[],
    private readonly settings: DataSettings,
    private readonly findings: Findings,
    /** Receives the selections, once there is a reason to find them. */
    private readonly offer: { selections: Selection[] },
  ) {}

  /** Those chosen or, under a minimum of periods, the most of them that share so many. */
  assets(): Series[] {
    const { minPeriods } = this.settings.read;
    if (minPeriods === undefined || this.chosen.length < 2) return this.chosen;
    const taken = this.weigh().withAtLeast(minPeriods, this.offer.selections);
    if (!taken) {
      const longest = this.offer.selections.at(-1);
      const remedy = longest ? `The most is ${longest.periods}.` : 'Choose other dates or other assets.';
      throw this.question(`No two assets have ${counted(minPeriods, 'period')} in common. ${remedy}`);
    }
    if (taken.leftOut.length > 0) {
      this.findings.warn(
        'short-histories',
        `Left out so that the rest share at least ${counted(minPeriods, 'period')}: ${listed(taken.leftOut, MOST_NAMED)}. ` +
          'Keeping only long histories favours survivors, and so flatters returns.',
      );
    }
    const kept = new Set(taken.assets);
    return this.chosen.filter(({ name }) => kept.has(name));
  }

  /** Builds the panel, and offers other selections if it has no period or few. */
  align(build: () => Panel): Panel {
    if (this.settings.read.minPeriods !== undefined || this.chosen.length < 3) return build();
    let panel: Panel;
    try {
      panel = build();
    } catch (error) {
      const largest = error instanceof InputError && error.code === 'empty-window' && this.findLargest();
      if (!largest) throw error;
      const message = `${error.message.replace(/ Leave [^.]*\.$/, '')} ${advice(largest)}`;
      throw this.question(message, largest.leftOut);
    }
    const largest = this.isShort(panel) && this.findLargest();
    if (largest && largest.leftOut.length > 1) {
      this.findings.inform(
        'larger-selection',
        `${advice(largest)} A minimum of ${counted(largest.periods, 'period')} selects these.`,
      );
    }
    return panel;
  }

  private weigh(): TradeOff {
    const { spacing } = decideFrequency(
      [...this.chosen, ...this.references],
      this.settings,
      new Findings('assets'),
    );
    const tradeOff = new TradeOff(this.chosen, this.references, spacing, this.settings);
    this.offer.selections = tradeOff.selections();
    return tradeOff;
  }

  private findLargest(): Selection | undefined {
    this.weigh();
    return this.offer.selections.find(({ isLargest }) => isLargest);
  }

  private isShort({ dates, dated, periodsPerYear }: Panel): boolean {
    const [from, to] = requestedDays(this.settings);
    const days = this.chosen.map(spanOf).map(([first, last]) => Math.min(last, to) - Math.max(first, from));
    return dated && dates.length / periodsPerYear < (SHORT_WINDOW * median(days)) / DAYS_IN_YEAR;
  }

  private question(message: string, culprits?: string[]): InputError {
    const choices = this.offer.selections.map((one) => ({ value: one.periods, label: sizeOf(one) }));
    if (choices.length === 0) return new InputError(message, 'empty-window');
    return new AmbiguityError(
      message,
      { scope: 'assets', option: 'minPeriods', choices },
      'empty-window',
      culprits,
    );
  }
}
