import { InputError } from '../../engine/input-error';
import { withInputNotes } from '../../library/asset-inputs';
import { simulateJob, usualStudy } from '../../library/jobs';
import { holdsProject } from '../../library/open-project';
import { studyBlocks } from '../../presentation/lab/study';
import { PRINT } from '../../presentation/look';
import { RANK, warning } from '../../shared/notes';
import { needsBenchmark } from '../../shared/settings/benchmark-use';
import { DATA_FLAGS } from '../flags/data';
import { EXPECTATION_FLAGS } from '../flags/expectations';
import { nameOf } from '../flags/flag';
import { STUDY_FLAGS } from '../flags/long-runs';
import { RUN_FLAGS } from '../flags/output';
import { MANDATE_FLAGS, ruleFlags } from '../flags/portfolio';
import { RISK_FLAGS } from '../flags/risk';

import { PROBLEM_FLAGS, type CommandSpec, type Invocation, type Output } from './command';

async function simulate(invocation: Invocation): Promise<Output> {
  const { project, paths, given } = invocation;
  const { lab, portfolio } = project.settings;
  if (!given.has('--study') && !holdsProject(paths)) lab.study = usualStudy(invocation);
  if (portfolio.errors === 'bootstrap' && given.has('--errors')) {
    throw new InputError(
      'A simulation measures the coverage of elliptical or model-free intervals, not of the bootstrap. Choose one of those.',
    );
  }
  const unused =
    lab.study === 'my-data'
      ? ['--asset-count', '--correlation']
      : [...DATA_FLAGS, ...MANDATE_FLAGS, ...EXPECTATION_FLAGS].map(nameOf);
  const stray = unused.find((flag) => given.has(flag));
  if (stray) {
    const scope =
      lab.study === 'my-data'
        ? 'takes its assets from your data'
        : 'has its own assets, targets and both problems';
    throw new InputError(
      `${stray} does not apply: the ${lab.study} study ${scope}. Leave it out, or choose another --study.`,
    );
  }
  const idle = ['--benchmark', '--benchmark-returns'].find((flag) => given.has(flag));
  if (idle && !needsBenchmark(project.settings))
    project.inputNotes?.push(
      warning(
        'idle-flag',
        `${idle} has no effect on a study without an equilibrium, --relative or a limit that uses it.`,
        { rank: RANK.minor },
      ),
    );
  const { run, ...answer } = await simulateJob(invocation);
  return { ...answer, blocks: () => studyBlocks(run, PRINT) };
}

export const SIMULATE: CommandSpec = {
  syntax: 'simulate [files...]',
  summary: "a Monte Carlo study, on the paper's design or on your data",
  flags: [
    ...STUDY_FLAGS,
    ...ruleFlags(['lab'], 'lab'),
    ...PROBLEM_FLAGS.filter((flag) => !RISK_FLAGS.includes(flag)),
    ...RUN_FLAGS,
  ],
  run: withInputNotes(simulate),
};
