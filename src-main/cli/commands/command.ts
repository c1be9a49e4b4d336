import { type LoadedProject } from '../../library/asset-inputs';
import type { Answer, Job } from '../../library/job';
import type { Block } from '../../presentation/blocks';
import { DATA_FLAGS } from '../flags/data';
import { EXPECTATION_FLAGS } from '../flags/expectations';
import { type Flag, type Given } from '../flags/flag';
import { ERROR_FLAGS, MANDATE_FLAGS } from '../flags/portfolio';
import { RISK_FLAGS } from '../flags/risk';

export interface Invocation extends Job {
  project: LoadedProject;
  paths: string[];
  given: Given;
}

export interface Output extends Answer<object> {
  blocks(): Block[];
  /** The blocks whose first table goes to a .csv file, if they are not the printed ones. */
  exported?(): Block[];
  /** Set by a command that has written `--out` itself. */
  wrote?: boolean;
}

export interface CommandSpec {
  syntax: string;
  summary: string;
  flags: Flag[];
  run(invocation: Invocation): Promise<Output>;
}

export const PROBLEM_FLAGS = [
  ...DATA_FLAGS,
  ...MANDATE_FLAGS,
  ...EXPECTATION_FLAGS,
  ...RISK_FLAGS,
  ...ERROR_FLAGS,
];
