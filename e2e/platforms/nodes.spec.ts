import { LINUX_NODES } from '../../scripts/setup/nodes';
import { expect, test } from '../app';
import { expectSameAnswers, expectThreads, here, nodeOrSkip } from './same-answers';

for (const release of LINUX_NODES) {
  test(`one build gives the same answers under Node ${release.version}`, ({ folder }) => {
    const node = nodeOrSkip(release);
    const run = (cwd, args) => here(cwd, args, node);
    expect(run(folder, ['--version'])).toBe(`v${release.version}\n`);
    expectSameAnswers(run, folder);
    expectThreads(run, folder);
  });
}
