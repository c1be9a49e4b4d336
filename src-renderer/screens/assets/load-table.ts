import { shallowRef, type ShallowRef } from 'vue';
import type {
  AssetColumns,
  AssetColumnsQuestion,
  AssetColumnsRequest,
  Choice,
} from '@main/analysis/contract';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';

export type Asking = AssetColumnsQuestion & { choose(choice?: Choice): void };

export interface TableLoader {
  asking: ShallowRef<Asking | undefined>;
  /** The table with the request as it was finally answered, or undefined if it was refused or given up. */
  load(request: AssetColumnsRequest): Promise<(AssetColumns & AssetColumnsRequest) | undefined>;
}

/** Has a worker read a table, and puts its questions to the user. */
export function useTableLoader(): TableLoader {
  const shell = useShell();
  const { assetColumns } = useResults().jobs;
  const asking = shallowRef<Asking>();

  const load: TableLoader['load'] = async (request) => {
    const outcome = await assetColumns.run(request);
    const reply = outcome && (await shell.attempt('The table could not be read', Promise.resolve(outcome)));
    if (!reply || !('question' in reply)) return reply && { ...request, ...reply };
    const { question } = reply;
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
  return { asking, load };
}
