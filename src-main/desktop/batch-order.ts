import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError } from '../engine/input-error';
import { PRINT_JOB } from '../library/desktop-printer';

export interface ExportOrder {
  out: string;
  files: string[];
  riskFree?: string;
}

export type BatchOrder = ExportOrder | { printJob: string };

const USAGE =
  'Write: --export-pdf REPORT.pdf PROJECT.spectrafolio [NEWER-DATA...] [--risk-free FILE]. To change settings, use the report command.';
const OPTIONS = {
  'export-pdf': { type: 'string' },
  'risk-free': { type: 'string' },
  [PRINT_JOB.flag]: { type: 'string' },
} as const;
/** Chromium reads these itself. Any other flag is refused, lest a setting seem to have been applied. */
const CHROMIUM_SWITCH = /^--(no-sandbox|(disable|enable|log|ozone)-[\w-]+|lang)(=|$)/;

export function isBatch(args: string[]): boolean {
  return args.some((argument) => ['--export-pdf', `--${PRINT_JOB.flag}`].includes(argument.split('=')[0]));
}

export function batchOrderOf(args: string[]): BatchOrder {
  const {
    values,
    positionals: files,
    tokens,
  } = parseArgs({
    args: args.filter((argument) => !CHROMIUM_SWITCH.test(argument)),
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(OPTIONS, token.name))
      throw new InputError(`${token.rawName} is not a flag of the desktop app. ${USAGE}`);
    if (!token.value) throw new InputError(`${token.rawName} needs the name of a file. ${USAGE}`);
  }
  const given = values as Partial<Record<keyof typeof OPTIONS, string>>;
  const { 'export-pdf': out = '', 'risk-free': riskFree, [PRINT_JOB.flag]: printJob } = given;
  if (printJob) return { printJob };
  if (extname(out).toLowerCase() !== '.pdf')
    throw new InputError(`--export-pdf needs a name that ends in .pdf, not "${out}". ${USAGE}`);
  if (files.length === 0) throw new InputError(`There is no project to report on. ${USAGE}`);
  return { out, files, riskFree };
}
