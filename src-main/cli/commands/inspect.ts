import { withInputNotes } from '../../library/asset-inputs';
import { inspectJob } from '../../library/jobs';
import { coverageTable, dataFinding, detectionsTable, returnsTable } from '../../presentation/data/reading';
import { DATA_FLAGS } from '../flags/data';
import { RUN_FLAGS } from '../flags/output';

import { type CommandSpec, type Invocation, type Output } from './command';

async function inspect(invocation: Invocation): Promise<Output> {
  const { data, imported, ...answer } = await inspectJob(invocation);
  return {
    ...answer,
    blocks: () => [
      dataFinding(data),
      detectionsTable(data),
      coverageTable(data),
      returnsTable(imported.panel, 3),
    ],
    exported: () => [returnsTable(imported.panel)],
  };
}

export const INSPECT: CommandSpec = {
  syntax: 'inspect <files...>',
  summary: 'show how the files were read',
  flags: [...DATA_FLAGS, ...RUN_FLAGS],
  run: withInputNotes(inspect),
};
