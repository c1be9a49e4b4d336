import type { Note } from '../../analysis/contract';
import { InputError } from '../../engine/input-error';
import { readSourceFile } from '../../project/disk';
import { logoOf } from '../../shared/logo';
import { RANK, warning } from '../../shared/notes';
import { printedSections, type ReportSettings } from '../../shared/settings/report';
import { listed } from '../../shared/wording';
import { textOf, type Given } from '../flags/flag';

/** Puts `--logo`, and the section for `--stress`, into the settings, and says which of the report's flags have no effect. */
export async function dressReport(report: ReportSettings, given: Given, out: string): Promise<Note[]> {
  const path = textOf(given, '--logo');
  if (path !== undefined) {
    const { name, bytes } = await readSourceFile(path);
    const read = logoOf(name, bytes);
    if ('problem' in read) throw new InputError(read.problem);
    report.logo = read.logo;
  }
  if (given.has('--stress') && !report.sections.includes('stress')) report.sections.push('stress');
  if (/\.xlsx$/i.test(out)) {
    const idle = ['--length', '--logo'].filter((flag) => given.has(flag));
    return idle.map((flag) =>
      warning('idle-flag', `${flag} has no effect on a workbook, which is complete and has no pictures.`, {
        rank: RANK.minor,
      }),
    );
  }
  const unprinted = report.sections.filter((section) => !printedSections(report).includes(section));
  return given.has('--sections') && unprinted.length > 0
    ? [
        warning('idle-flag', `The brief report has no room for ${listed(unprinted)}. Use --length full.`, {
          rank: RANK.minor,
        }),
      ]
    : [];
}
