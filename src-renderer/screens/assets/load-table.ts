import { shallowRef, type ShallowRef } from 'vue';
import type {
  AssetColumns,
  AssetColumnsQuestion,
  AssetColumnsRequest,
  Choice,
  Note,
} from '@main/analysis/contract';
import { warning } from '@main/shared/notes';
import type { Match } from '@main/shared/register/register';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';

export type Asking = AssetColumnsQuestion & { choose(choice?: Choice): void };

export interface Attempt {
  request: AssetColumnsRequest;
  matches: Match[];
  notes: Note[];
}

export interface TableLoader {
  asking: ShallowRef<Asking | undefined>;
  /** The table that was last tried, whether or not it was read, and what became of its names. */
  last: ShallowRef<Attempt | undefined>;
  /** The table with the request as it was finally answered, or undefined if it was refused or given up. */
  load(request: AssetColumnsRequest): Promise<(AssetColumns & AssetColumnsRequest) | undefined>;
}

/** Has a worker read a table, and puts its questions to the user. */
export function useTableLoader(): TableLoader {
  const shell = useShell();
  const { assetColumns } = useResults().jobs;
  const asking = shallowRef<Asking>();
  const last = shallowRef<Attempt>();

  const load: TableLoader['load'] = async (request) => {
    const outcome = await assetColumns.run(request);
    const reply = outcome && (await shell.attempt('The table could not be read', Promise.resolve(outcome)));
    if (!reply) return undefined;
    last.value = { request, matches: reply.matches, notes: 'notes' in reply ? reply.notes : [] };
    if (!('question' in reply)) return { ...request, ...reply };
    const { question } = reply;
    if (question.option === 'names') {
      last.value = {
        ...last.value,
        notes: [warning('unmatched-names', `Nothing was read. ${question.message}`)],
      };
      return undefined;
    }
    const choice = await new Promise<Choice | undefined>(
      (choose) => (asking.value = { ...question, choose }),
    );
    asking.value = undefined;
    if (!choice) return undefined;
    if (question.option === 'field')
      return load({ ...request, field: choice.value as AssetColumnsRequest['field'] });
    const { scope, option } = question;
    const answers = { ...request.answers, [scope]: { ...request.answers[scope], [option]: choice.value } };
    return load({ ...request, answers });
  };
  return { asking, last, load };
}
