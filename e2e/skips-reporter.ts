/** Ends a run with what was skipped and why, which Playwright's list does not say. */
export default class SkipsReporter {
  private readonly lines: string[] = [];

  onTestEnd(test, { status }) {
    if (status !== 'skipped') return;
    const reason = test.annotations.find(({ type }) => type === 'skip')?.description;
    this.lines.push(`Skipped "${test.title}". ${reason ?? 'An earlier step failed.'}`);
  }

  onEnd() {
    for (const line of this.lines) console.log(line);
  }
}
