/**
 * When a search stops. Work is counted from the sizes of what is solved, in units of about a nanosecond, so that without
 * a time limit the answer does not depend on the machine.
 */
export class Budget {
  spent = 0;
  private readonly started = performance.now();

  /** Either may be infinite. */
  constructor(
    private readonly work: number,
    private readonly seconds = Infinity,
  ) {}

  /** The share that has gone. */
  get used(): number {
    const ofTime = this.seconds === Infinity ? 0 : (performance.now() - this.started) / (1000 * this.seconds);
    return Math.max(ofTime, this.spent / this.work);
  }

  get isSpent(): boolean {
    return this.used >= 1;
  }

  spend(work: number): void {
    this.spent += work;
  }
}
