/** A row of a Markdown table, as the manual shows the studies. */
export function printRow(cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}
