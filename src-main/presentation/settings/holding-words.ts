/** The holdings and the terms of trading in words. */
import { accountLabel, accountsInUse } from '../../shared/holdings/accounts';
import { totalOf } from '../../shared/holdings/book';
import { ruleLabel } from '../../shared/rules/rule-names';
import { type Settings } from '../../shared/settings/schema';
import { fixed } from '../format';
import { money } from '../trades/money';
import { byAsset, optional, share, type Words } from './lines';

export function holdingWords({ holdings }: Settings): Words<Settings['holdings']> {
  const { weights, shares, values, cash, cashFlow, currency, others, costBps, horizon, riskPrice } = holdings;
  const isHeld = [weights, shares, values].some((amounts) => Object.keys(amounts).length > 0) || cash !== 0;
  return {
    weights: byAsset('Weights held', weights, share),
    shares: byAsset('Shares held', shares),
    values: byAsset('Values held', values),
    prices: byAsset('Prices', holdings.prices),
    cash: cash !== 0 && ['Cash held', money(cash, currency)],
    currency: optional('Currency of the holdings', holdings.currency),
    total: optional('Portfolio value', holdings.total, (total) => money(total, currency)),
    others: isHeld && ['Holdings not in use', others === 'keep' ? 'Kept fixed' : 'Sold'],
    fates: byAsset('Kept or sold by name', holdings.fates),
    reading: undefined,
    quotes: undefined,
    basis: byAsset('Cost basis', holdings.basis, (lots) => fixed(totalOf(lots.map(({ paid }) => paid)))),
    accounts: holdings.accounts.length > 1 && ['Accounts', accountsInUse(holdings).map(accountLabel)],
    account: { within: 'accounts' },
    cashFlow: cashFlow !== 0 && [
      cashFlow > 0 ? 'Deposit' : 'Withdrawal',
      money(Math.abs(cashFlow), currency),
    ],
    buyOnly: holdings.buyOnly && ['Sales', 'None: the orders only buy'],
    lots: byAsset('Lot sizes', holdings.lots),
    fractional: holdings.fractional && ['Fractional shares', 'Allowed'],
    minTrade: optional('Least order', holdings.minTrade, (least) => money(least, currency)),
    costBps: isHeld && ['Trading cost', `${costBps} bp of the value traded`],
    costs: byAsset('Costs by name', holdings.costs),
    buyCosts: byAsset('Costs of buying', holdings.buyCosts),
    sellCosts: byAsset('Costs of selling', holdings.sellCosts),
    gainsTax: holdings.gainsTax > 0 && ['Tax on gains', share(holdings.gainsTax)],
    weighCosts: holdings.weighCosts && ['Costs and tax', 'Weighed in each optimised rule’s objective'],
    rule: optional('Trade to', holdings.rule, ruleLabel),
    withinLimits: holdings.withinLimits && [
      'Trades to a yardstick',
      'Go to the nearest portfolio within the limits',
    ],
    horizon: isHeld && [
      'A move must pay',
      `Within ${horizon === 1 ? 'a year' : `${horizon} years`}, with a point of volatility worth ${riskPrice} points of return`,
    ],
    riskPrice: { within: 'horizon' },
  };
}
