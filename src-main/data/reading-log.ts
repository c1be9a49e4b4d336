import type { Coverage, CurrencyReading, Note, PartialReading, Selection } from './contract';
import { Findings } from './findings';

/** What an import has learnt so far, which is shown whether or not it succeeds. */
export class ReadingLog {
  /** Of the assets' files. */
  reading = new Findings('assets');
  /** Of all that follows. */
  stages: Findings[] = [];
  selections: Selection[] = [];
  currencies?: CurrencyReading;
  rateFiles: string[] = [];
  private coverage: Coverage[] = [];

  cover(all: readonly Omit<Coverage, 'selected'>[], selected: readonly string[]): void {
    const names = new Set(selected);
    this.coverage = all.map((coverage) => ({ ...coverage, selected: names.has(coverage.asset) }));
  }

  notesOn(files: ReadonlySet<string>): Note[] {
    return [this.reading, ...this.stages].flatMap((findings) => findings.notesOn(files));
  }

  /** The outline is of the file that the layout is set for, else of the one that `failure` names, else of the first. */
  partial(layoutFile: string | undefined, failure = ''): PartialReading {
    const { outlines } = this.reading;
    return {
      detections: [this.reading, ...this.stages].flatMap(({ detections }) =>
        detections.map((one) => ({ ...one })),
      ),
      coverage: this.coverage,
      selections: this.selections,
      currencies: this.currencies,
      rateFiles: this.rateFiles,
      outline:
        outlines.find(({ file }) => file === layoutFile) ??
        outlines.find(({ file }) => failure.includes(file)) ??
        outlines[0],
    };
  }
}
