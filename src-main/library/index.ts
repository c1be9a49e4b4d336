/** The package's entry. `scripts/build/library-types.ts` writes its declarations from the types exported here. */
import { join } from 'node:path';
import type { GivenSettings } from '../shared/settings/schema';
import type { Printed } from './job';
import type { BacktestJson, EstimateJson, InspectJson, StudyJson } from './json-types';
import { createLibrary } from './library';

export type { SpectrafolioError } from './library';
export type { Request } from './request';
export type Settings = GivenSettings;
export type Inspection = Printed<InspectJson>;
export type Estimate = Printed<EstimateJson>;
export type Backtest = Printed<BacktestJson>;
export type Study = Printed<StudyJson>;

export const { inspect, estimate, backtest, simulate, report } = createLibrary(join(__dirname, 'worker.cjs'));
