import type { StatementReview } from '../../analysis/contract';
import { withInputNotes } from '../../library/asset-inputs';
import { inspectJob } from '../../library/jobs';
import { fillingTable } from '../../presentation/filling';
import { coverageTable, dataFinding, detectionsTable, returnsTable } from '../../presentation/data/reading';
import { statementBlocks } from '../../presentation/data/statement';
import { PRINT } from '../../presentation/look';
import { DATA_FLAGS } from '../flags/data';
import { HOLDING_ANSWERS, REVIEW_FLAG } from '../flags/holdings';
import { RUN_FLAGS } from '../flags/output';
import { reviewHoldings } from '../load/holdings';
import { type CommandSpec, type Invocation, type Output } from './command';

const statementJson = ({ summary, tables }: StatementReview): object => ({
  summary: summary ?? null,
  rows: tables.flatMap(({ rows }) =>
    rows.map(({ number, name, role, value = null }) => ({ row: number, name, role, value })),
  ),
  columns: tables.flatMap(({ columns }) => columns.map(({ key, role }) => ({ column: key, role }))),
});

async function inspect(invocation: Invocation): Promise<Output> {
  const { data, imported, ...answer } = await inspectJob(invocation);
  const { review, notes } = await reviewHoldings(invocation, invocation.given);
  return {
    json: () => ({ ...answer.json(), holdings: review && statementJson(review) }),
    notes: [...answer.notes, ...notes],
    blocks: () => [
      dataFinding(data),
      detectionsTable(data),
      coverageTable(data),
      ...fillingTable(data, PRINT),
      returnsTable(imported.panel, 3),
      ...(review ? statementBlocks(review) : []),
    ],
    exported: () => [returnsTable(imported.panel)],
  };
}

export const INSPECT: CommandSpec = {
  syntax: 'inspect <files...>',
  summary: 'show how the files were read',
  flags: [...DATA_FLAGS, REVIEW_FLAG, ...Object.values(HOLDING_ANSWERS), ...RUN_FLAGS],
  run: withInputNotes(inspect),
};
