/** The one type that the preload, the main process and the window are all checked against. */
import type {
  AssetAttributes,
  AssetColumnsReply,
  AssetColumnsRequest,
  AssetFigures,
  BacktestResult,
  BacktestRun,
  DataPage,
  DataSummary,
  EstimateResult,
  ExposureResult,
  ForecastResult,
  FrontierResult,
  Outcome,
  Progress,
  Project,
  ProjectionResult,
  RiskLevel,
  SeriesProfile,
  ShockResult,
  SortedFiles,
  SourceFile,
  StressResult,
  StudyRun,
  TheoryResult,
  TurnoverCurve,
} from '../analysis/contract';
import type { TradeFileKind } from '../presentation/trades/tables';
import type { AnalysisInputs, FileRef } from '../shared/analysis-inputs';
import type { SettingsChange } from '../shared/notes';
import type { Screen } from '../shared/screens';
import type { ConstraintSettings } from '../shared/settings/constraints';
import type { ExplorerSettings } from '../shared/settings/schema';

export type Theme = 'system' | 'light' | 'dark';
export type ReportFormat = 'pdf' | 'html' | 'xlsx';

/** `path` is where a project saves; one that was dropped, or recovered before its first save, has none. */
export type Opened =
  | { kind: 'files'; files: FileRef[] }
  | { kind: 'project'; project: Project; name: string; path?: string; unsaved?: boolean };

/** Each has one request at a time: a newer one cancels the older. */
export interface Jobs {
  /** Reads files that are not yet the open project's. */
  tryData(inputs: AnalysisInputs): DataSummary;
  sortFiles(inputs: AnalysisInputs): SortedFiles;
  readData(inputs: AnalysisInputs): DataSummary;
  dataPage(request: { inputs: AnalysisInputs; start: number; count: number }): DataPage;
  assetFigures(inputs: AnalysisInputs): AssetFigures;
  assetColumns(request: AssetColumnsRequest): AssetColumnsReply;
  /** The settings that are still the app's to choose. */
  suggest(inputs: AnalysisInputs): SettingsChange;
  riskLevels(inputs: AnalysisInputs): RiskLevel[];
  /** The estimate without its intervals. */
  weights(inputs: AnalysisInputs): EstimateResult;
  estimate(inputs: AnalysisInputs): EstimateResult;
  frontier(inputs: AnalysisInputs): FrontierResult;
  turnoverCurve(request: { inputs: AnalysisInputs; rule: string }): TurnoverCurve;
  series(inputs: AnalysisInputs): SeriesProfile;
  yearAhead(inputs: AnalysisInputs): ForecastResult;
  forecast(inputs: AnalysisInputs): ForecastResult;
  projection(inputs: AnalysisInputs): ProjectionResult;
  exposures(inputs: AnalysisInputs): ExposureResult;
  shocks(inputs: AnalysisInputs): ShockResult;
  stress(inputs: AnalysisInputs): StressResult;
  runBacktest(inputs: AnalysisInputs): BacktestRun;
  summariseBacktest(request: { inputs: AnalysisInputs; run: BacktestRun }): BacktestResult;
  theory(request: { inputs: AnalysisInputs; explorer: ExplorerSettings }): TheoryResult;
  study(inputs: AnalysisInputs): StudyRun;
  previewReport(project: Project): string;
  /** Returns the file's name, or null if the user cancels the dialog; so do the other calls that show one. */
  exportReport(request: { project: Project; format: ReportFormat }): string | null;
  exportTrades(request: { inputs: AnalysisInputs } & TradeFileKind): string | null;
}

export interface Actions {
  cancel(job: keyof Jobs): null;
  start(none: null): { version: string; electron: string; recent: string[]; canRecover: boolean };
  chooseFiles(purpose: 'open' | 'data' | 'riskFree' | 'rates' | 'factors'): Opened | null;
  /** Dropped files. */
  addFiles(files: SourceFile[]): Opened;
  openClipboard(none: null): Opened;
  openExample(none: null): Opened;
  openRecent(path: string): Opened;
  /** The files given at launch, or by the system since. */
  openRequested(none: null): Opened | null;
  recover(accept: boolean): Opened | null;
  chooseAssetTable(none: null): SourceFile | null;
  chooseAttributes(inputs: AnalysisInputs): AssetAttributes | null;
  chooseConstraints(inputs: AnalysisInputs): ConstraintSettings | null;
  /** Tells the main process what is open, for the title, the prompt on closing and recovery after a crash. */
  trackProject(state: { project: Project; name: string; path?: string; unsaved: boolean }): null;
  saveProject(request: {
    project: Project;
    name: string;
    path?: string;
  }): { name: string; path: string } | null;
  askAboutUnsaved(name: string): 'save' | 'discard' | 'cancel';
  closeWindow(none: null): null;
  exportFile(request: {
    name: string;
    format: 'csv' | 'svg' | 'png' | 'json';
    contents: Uint8Array | string;
  }): string | null;
  copyText(text: string): null;
}

export type Calls = Jobs & Actions;
export type RequestOf<Name extends keyof Calls> = Parameters<Calls[Name]>[0];
export type ResultOf<Name extends keyof Calls> = ReturnType<Calls[Name]>;

export type MenuCommand =
  | {
      name:
        | 'open'
        | 'example'
        | 'paste'
        | 'refresh'
        | 'save'
        | 'saveAs'
        | 'close'
        | 'undo'
        | 'redo'
        | 'help'
        | 'about'
        | 'openRequested';
    }
  | { name: 'recent'; path: string }
  | { name: 'export'; format: ReportFormat }
  | { name: 'show'; screen: Screen };

export type Bridge = {
  [Name in keyof Calls]: (request: RequestOf<Name>) => Promise<Outcome<ResultOf<Name>>>;
} & {
  onProgress(listener: (job: keyof Jobs, progress: Progress) => void): void;
  onCommand(listener: (command: MenuCommand) => void): void;
};
