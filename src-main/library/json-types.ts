/** Fields may be added, but never renamed or removed. Figures are decimals per period, unless said otherwise. */
import type {
  BacktestResult,
  Coverage,
  CurrencyReading,
  Detection,
  Diagnostics,
  FillReading,
  Gain,
  ModelResult,
  Performance,
  PortfolioResult,
  Review,
  RiskSensitivity,
  RuleBacktest,
  SensitivityRow,
  StressEpisode,
  StudyCell,
} from '../analysis/contract';
import type { Trade } from '../presentation/trades/trade-list';
import type { Worth } from '../presentation/trades/verdict';
import type { AheadJson, PortfolioAheadJson } from './ahead-job';

export interface InspectJson {
  assets: string[];
  dates: string[];
  periodsPerYear: number;
  /** Periods x assets: simple, in excess of `riskFree`, oldest first. */
  returns: number[][];
  riskFree: number[];
  layout: string;
  detections: Pick<Detection, 'scope' | 'option' | 'value' | 'reason'>[];
  coverage: Coverage[];
  currencies: CurrencyReading | null;
  /** If it `isPanel`, each of its assets' first `filledPeriods` returns are estimates, and not data. */
  filling: FillReading | null;
}

/** Shares of the whole portfolio, apart from a trade's shares, price and value. All are null without holdings. */
export interface TradesJson {
  /** Before lots are rounded. */
  turnover: number | null;
  trades: Trade[] | null;
  trading: {
    /** The portfolio's, in money. */
    value: number | null;
    /** That of all the money, where it is known. */
    currency: string | null;
    cost: number;
    /** On the gains realised, less the losses. It is not taken from the cash. */
    tax: number;
    /** With any deposit or withdrawal. */
    cashBefore: number;
    cashAfter: number;
    /** Once the orders are filled. The weights are of the assets in use, and divide what a rule's do. */
    weightsAfter: number[];
    turnoverAfter: number;
    /** The labels of the limits that those weights break. */
    breaches: string[];
    /** Of the orders, over the horizon, allowing for risk. */
    gain: Worth | null;
    /** For a yardstick that breaks a limit: the nearest weights that do not. */
    nearestWithinLimits: number[] | null;
    /** Where costs are weighed: the move that the rule would make if they were not. */
    fullMove: { turnover: number; cost: number; tax: number; gain: Worth | null } | null;
    finding: string;
  } | null;
}

export interface PortfolioJson
  extends
    TradesJson,
    PortfolioAheadJson,
    Omit<PortfolioResult, 'heldOut' | 'errorMethod' | 'errorCovariance' | 'binding'> {
  errors: PortfolioResult['errorMethod'];
  binding: { limit: string; asset: string | null; shadowPrice: number; firm: boolean | null }[];
}

export interface EstimateJson extends AheadJson {
  assets: string[];
  periods: number;
  periodsPerYear: number;
  target: number | null;
  portfolios: PortfolioJson[];
  adaptive: ({ c: number } & Omit<ModelResult, 'targetIndex' | 'singleLevels' | 'tails' | 'parts'>) | null;
  /** Null, as `periods` is 0, if there is no history. */
  diagnostics: Diagnostics | null;
  /** The rule that the finding describes. */
  lead: string;
  finiteSample: boolean;
  gain: Gain | null;
  /** The lead rule's weights when one given expected return is a point a year higher. */
  sensitivity: { asset: string; weights: number[] }[] | null;
  /** The same when one given volatility or correlation is a step away. Absent unless the risk is given. */
  riskSensitivity?: RiskSensitivity;
  /** Of the holdings, if there are any. */
  review: Review | null;
  /** The data's worst episodes, then any dates chosen. All are in the sample. */
  stress: StressEpisode[];
  finding: string;
  findingDetail: string;
}

export interface TrackJson extends Performance {
  subPeriods: (Performance & { from: string; to: string })[];
  /** Total returns; `partial` marks a year that the test covers only in part. */
  calendarYears: { year: number; return: number | null; partial: boolean }[];
  /** One value for each of `dates`, until everything is lost. The volatility is annual, and null at first. */
  wealth: number[];
  rollingVolatility: (number | null)[];
}

export interface BacktestRuleJson
  extends
    TrackJson,
    Pick<
      RuleBacktest,
      | 'rule'
      | 'beforeCosts'
      | 'versusBaseline'
      | 'failures'
      | 'ruinedOn'
      | 'turnovers'
      | 'gaveWay'
      | 'skipped'
    > {
  /** Rebalances x assets; null where a window could not be solved. */
  weights: (number[] | null)[];
}

export interface BacktestJson extends Pick<
  BacktestResult,
  'universe' | 'universeChanges' | 'dates' | 'rollingWindow'
> {
  rebalances: number;
  periods: number;
  assets: string[];
  from: string;
  to: string;
  window: number;
  baseline: string;
  rebalanceDates: string[];
  /** The size of the universe at each rebalance. */
  assetCounts: number[];
  rules: BacktestRuleJson[];
  benchmark: (TrackJson & { series: string | null }) | null;
  finding: string;
}

export type StudyFigures = Record<
  'relativeMse' | 'covarianceError' | 'coverage' | 'weightError',
  number | null
>;

export interface StudyJson {
  study: string;
  seed: number;
  complete: boolean;
  cells: (Omit<StudyCell, keyof StudyFigures | 'quantiles'> &
    StudyFigures & { standardErrors: StudyFigures })[];
  sensitivity: SensitivityRow[];
}
