import { information, warning, type NoteDetails } from '../shared/notes';
import { AmbiguityError } from './ambiguity-error';
import { REGULAR_SPACINGS } from './calendar';
import type {
  Choice,
  Detection,
  Note,
  OptionRef,
  Outline,
  ReadOptions,
  RiskFreeReadOptions,
} from './contract';

export type Scope = OptionRef['scope'];
export type OptionName = keyof ReadOptions | keyof RiskFreeReadOptions;

const TITLES: Record<OptionName, string> = {
  kind: 'Values',
  unit: 'Unit',
  dateOrder: 'Date order',
  decimalMark: 'Decimal mark',
  table: 'Table',
  field: 'Measure',
  periodsPerYear: 'Frequency',
  encoding: 'Encoding',
  column: 'Column',
  headingRows: 'Heading rows',
  headingShift: 'Headings',
  dateColumn: 'Date column',
  columnRoles: 'Roles of the columns',
  layoutFile: 'File',
  minPeriods: 'Minimum of periods',
};

const TITLE_PREFIXES = { riskFree: 'Risk-free', rates: 'Exchange rates’' };

const labelled = (labels: Record<string, string>): Choice[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

export const namedChoices = (names: readonly string[]): Choice[] =>
  names.map((name) => ({ value: name, label: name }));

export const CHOICES = {
  kind: labelled({ prices: 'Prices', returns: 'Simple returns', 'log-returns': 'Log returns' }),
  riskFreeKind: labelled({
    returns: 'Return of each period',
    yield: 'Annual yield',
    prices: 'Prices of a bill fund',
  }),
  unit: labelled({ percent: 'Percent (1.5 is 1.5%)', decimal: 'Decimal (0.015 is 1.5%)' }),
  dateOrder: labelled({ dmy: 'Day first (31/12/2024)', mdy: 'Month first (12/31/2024)' }),
  decimalMark: labelled({ point: 'Point (1,234.5)', comma: 'Comma (1.234,5)' }),
  headingShift: labelled({ none: 'Each above its column', right: 'Each one column too far left' }),
  periodsPerYear: [
    { value: 365, label: 'Every day (365 a year)' },
    ...REGULAR_SPACINGS.map(({ spacing, periodsPerYear }) => ({
      value: periodsPerYear,
      label: `${spacing[0].toUpperCase()}${spacing.slice(1)} (${periodsPerYear} a year)`,
    })),
  ],
};

/** A value that was worked out from the data, and why. */
export interface Guess<Value> {
  value: Value;
  reason: string;
}

/** Collects what each stage has to tell the user about the assets' files, the risk-free series or the exchange rates. */
export class Findings {
  readonly notes: Note[] = [];
  readonly detections: Detection[] = [];
  readonly outlines: Outline[] = [];
  /** The file that the notes now being added are about, if they are about only one. */
  subject?: string;
  private readonly subjects = new Map<string, (string | undefined)[]>();

  constructor(readonly scope: Scope) {}

  inform(id: string, text: string, details?: NoteDetails): void {
    this.add(information(id, text, details));
  }

  warn(id: string, text: string, details?: NoteDetails): void {
    this.add(warning(id, text, details));
  }

  concerning<Result>(file: string, step: () => Result): Result {
    this.subject = file;
    try {
      return step();
    } finally {
      this.subject = undefined;
    }
  }

  /** Copies of the notes, without those that are only about files not in use. */
  notesOn(files: ReadonlySet<string>): Note[] {
    return this.notes
      .filter(({ text }) => this.subjects.get(text)?.some((file) => file === undefined || files.has(file)))
      .map((note) => ({ ...note }));
  }

  /** Takes the user's override or else the guess, and records which. Files that agree share one record. */
  settle<Value extends string | number>(
    option: OptionName,
    choices: Choice[],
    override: Value | undefined,
    guess: () => Guess<Value>,
  ): Value {
    const { value, reason }: Guess<Value> =
      override === undefined ? guess() : { value: override, reason: 'You chose this.' };
    const earlier = this.detections.find((detection) => detection.option === option);
    if (!earlier) {
      const title =
        this.scope === 'assets'
          ? TITLES[option]
          : `${TITLE_PREFIXES[this.scope]} ${TITLES[option].toLowerCase()}`;
      const overridden = override !== undefined;
      this.detections.push({ ...this.refer(option), title, value, reason, overridden, choices });
    } else if (earlier.value !== value && !earlier.reason.includes(' differ')) {
      const label = choices.find((choice) => choice.value === value)?.label ?? value;
      earlier.reason += ` The files differ, and another was read as: ${label}. ${reason}`;
    }
    return value;
  }

  question(option: OptionName, choices: Choice[], message: string): AmbiguityError {
    return new AmbiguityError(message, { ...this.refer(option), choices });
  }

  add(note: Note): void {
    const subjects = this.subjects.get(note.text);
    if (subjects) return void subjects.push(this.subject);
    this.subjects.set(note.text, [this.subject]);
    this.notes.push(note);
  }

  private refer(option: OptionName): OptionRef {
    return { scope: this.scope, option } as OptionRef;
  }
}
