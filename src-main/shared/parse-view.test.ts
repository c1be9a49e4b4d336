import { expect, it } from 'vitest';
import { AssetRegister } from './register/register';
import { parseView } from './parse-view';
import { describeView } from '../presentation/expectations/views';

const names = new AssetRegister([
  'Germany',
  'France',
  'UK',
  'Oil and gas',
  'Oil',
  'Total return',
  'Acme, Inc. (A)',
]);

it.each([
  ['Germany beats France and UK by 5%', { Germany: 1, France: -0.5, UK: -0.5 }, 0.05],
  ['Germany beats France (29.5%) and UK (70.5%) by 5%', { Germany: 1, France: -0.295, UK: -0.705 }, 0.05],
  [
    'Oil and gas and Oil trail Acme, Inc. (A) by 1.5%',
    { 'Oil and gas': 0.5, Oil: 0.5, 'Acme, Inc. (A)': -1 },
    -0.015,
  ],
  ['Total return returns −2%', { 'Total return': 1 }, -0.02],
  ['Germany, France and UK return 7%', { Germany: 1 / 3, France: 1 / 3, UK: 1 / 3 }, 0.07],
])('reads and writes "%s"', (sentence, assets, value) => {
  expect(parseView(sentence, names)).toEqual({ assets, return: value });
  expect(describeView({ assets, return: value })).toBe(sentence);
});

it('takes other wordings, and a confidence', () => {
  expect(parseView(' uk will  outperform FRANCE by 2,5 % a year, with 80% confidence.', names)).toEqual({
    assets: { UK: 1, France: -1 },
    return: 0.025,
    confidence: 0.8,
  });
});

it.each([
  ['Germny beats UK by 5%', 'Did you mean Germany?'],
  ['Germany beats UK by 5', 'percent sign'],
  ['Germany beats UK', 'Write a view as'],
  ['UK beats UK by 1%', 'both sides'],
  ['UK and uk return 1%', 'twice'],
  ['UK (30%) and France return 1%', 'to each'],
  ['UK (30%) and France (60%) return 1%', 'total 90%'],
  ['UK returns 1%, with 0% confidence', 'above 0%'],
])('says what is wrong with "%s"', (sentence, problem) => {
  expect(parseView(sentence, names).problem).toContain(problem);
});
