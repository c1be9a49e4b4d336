/** Applies last month's corrections to a statement with the same headings, and keeps this month's. */
import { InputError } from '../../engine/input-error';
import { information } from '../../shared/notes';
import { lasting, withAnswers } from '../../shared/settings/table-options';
import type { AssetColumnsReply, AssetColumnsRequest, TableOptions } from './result';

type Read = (request: AssetColumnsRequest, given?: TableOptions) => Promise<AssetColumnsReply>;

/** The layout shows only once the file is read, and reading it may take the remembered sheet or encoding. */
async function readAsBefore(
  read: Read,
  request: AssetColumnsRequest,
): Promise<[AssetColumnsReply, AssetColumnsRequest] | undefined> {
  const { remembered, answers, field = 'holdings', missing } = request;
  if (!remembered || field !== 'holdings' || missing === 'allow') return undefined;
  const [table, holdings] = [answers.table, answers.holdings].map((own) =>
    withAnswers(remembered.options, own),
  );
  const asBefore = { ...request, answers: { ...answers, table, holdings } };
  const reply = await read(asBefore, answers.holdings).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!reply || reply.review?.layout !== remembered.layout) return undefined;
  reply.review.isPlain = false;
  if ('notes' in reply)
    reply.notes.push(
      information(
        'remembered',
        `${reply.review.place} is read with the corrections that the project remembers.`,
      ),
    );
  return [reply, asBefore];
}

export function withMemory(read: Read): (request: AssetColumnsRequest) => Promise<AssetColumnsReply> {
  return async (request) => {
    const [reply, { answers }] = (await readAsBefore(read, request)) ?? [
      await read(request, request.answers.holdings),
      request,
    ];
    const options = lasting({ ...answers.table, ...answers.holdings });
    if ('holdings' in reply && reply.holdings && reply.review && Object.keys(options).length > 0)
      reply.holdings.reading = { layout: reply.review.layout, options };
    return reply;
  };
}
