import { spans, type Flag } from './flag';

export const STRESS_FLAG: Flag = {
  syntax: '--stress <spans>',
  setting: 'stress.periods',
  read: spans,
  help: 'dates to replay beside the worst episodes, such as 2020-02:2020-03,2022-01:2022-09',
};
