import type { Limit } from '../../engine/portfolio/limits';
import type { SearchRequest } from '../../engine/search/request';
import type { LimitId } from '../../shared/settings/constraints';
import { assets, betas, eachWeight, gross, groups, linear, longOnly } from './absolute';
import { activeAssets, activeGroups, eachActiveWeight, trackingError } from './from-benchmark';
import { eachPurchase, noTrade, turnover } from './from-holdings';
import type { Enforcer, LimitContext } from './sides';

/** Every limit but those that the search for holdings meets. */
const ENFORCERS: Record<Exclude<LimitId, keyof SearchRequest>, Enforcer> = {
  longOnly,
  minWeight: eachWeight('min'),
  maxWeight: eachWeight('max'),
  assets,
  groups,
  linear,
  betas,
  gross,
  doNotBuy: noTrade('doNotBuy'),
  doNotSell: noTrade('doNotSell'),
  maxTurnover: turnover,
  maxPurchase: eachPurchase,
  maxActiveWeight: eachActiveWeight,
  activeAssets,
  activeGroups,
  maxTrackingError: trackingError,
};

export function enforcedLimits(context: LimitContext): Limit[] {
  return Object.entries(ENFORCERS).flatMap(([id, enforce]) =>
    enforce(context).map((bound) => ({ id, ...bound })),
  );
}
