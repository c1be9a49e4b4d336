import { analysesOn, type Analyses } from '../analysis/analyses';
import type { Project, SourceFile } from '../analysis/contract';
import { FileStore } from '../analysis/file-store';
import { taskOptions, type JobContext, type Runner } from '../analysis/runner';
import { InputError } from '../engine/input-error';
import { tableAsText } from '../presentation/delimited';
import { bareOrders, exportedTrades, type TradeFileKind } from '../presentation/trades/tables';
import { tradesTo } from '../presentation/trades/trade-list';
import { sha256 } from '../project/checksum';
import { currentInputs } from '../project/inputs';
import { referencedFiles } from '../project/referenced-files';
import { gatherReport, inFull } from '../report/gather';
import type { AnalysisInputs, FileRef } from '../shared/analysis-inputs';
import { listed } from '../shared/wording';
import type { Tasks } from './tasks';

/** All data pass through here, however they came, so here they are marked as inputs. */
class InputStore extends FileStore {
  override async add(file: SourceFile): Promise<FileRef> {
    const added = await super.add(file);
    currentInputs().addContents(file.bytes, added);
    return added;
  }
}

/** All that a host, whether the app's main process or the command line, can ask for. */
export class Session {
  readonly files: FileStore = new InputStore(sha256);
  readonly analyses: Analyses;

  constructor(
    private readonly runner: Runner<Tasks>,
    private readonly version: string,
  ) {
    this.analyses = analysesOn({ runner, files: this.files });
  }

  async reportHtml(project: Project, context: JobContext): Promise<string> {
    const content = await gatherReport(this.analyses, project, this.version, context);
    context.onProgress?.({ fraction: 1, stage: 'Drawing the report' });
    return this.runner.run('renderHtml', { content }, taskOptions(context));
  }

  async reportWorkbook(project: Project, context: JobContext): Promise<Uint8Array> {
    const content = await gatherReport(this.analyses, inFull(project), this.version, context);
    return this.runner.run('renderWorkbook', { content }, taskOptions(context));
  }

  async tradeFile(
    inputs: AnalysisInputs,
    { format, isBare }: TradeFileKind,
    context: JobContext,
  ): Promise<Uint8Array | string> {
    const list = tradesTo(await this.analyses.estimate(inputs, context), inputs.settings.holdings);
    if (!list)
      throw new InputError('There are no holdings to trade from. Give what you hold today.', 'no-holdings');
    const table = isBare ? bareOrders(list) : exportedTrades(list);
    if ('unpriced' in table)
      throw new InputError(
        list.book.value
          ? `An order list needs numbers of shares, and there is no price for ${listed(table.unpriced, 12)}. Give them in the trade list, or with --prices.`
          : 'An order list needs numbers of shares, and these holdings are only weights. Give the portfolio’s value, and prices.',
      );
    if (format === 'csv') return tableAsText(table, ',');
    return this.runner.run(
      'renderTable',
      { table, sheet: isBare ? 'Orders' : 'Trades' },
      taskOptions(context),
    );
  }

  pack(project: Project): Promise<Uint8Array> {
    const files = referencedFiles(project).map((file) => this.files.get(file));
    return this.runner.run('packProject', { project, files, version: this.version });
  }

  async unpack(file: SourceFile): Promise<Project> {
    const { project, files } = await this.runner.run('unpackProject', { file });
    await Promise.all(files.map((source) => this.files.add(source)));
    return project;
  }
}
