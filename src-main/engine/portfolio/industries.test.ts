import { describe, expect, it } from 'vitest';
import { covarianceRoots } from '../inference/elliptical';
import { asymptoticUncertainty } from '../inference/intervals';
import { squaredRowNorms, transpose } from '../linalg/matrix';
import { efficiencyAt } from '../rules/rule';
import { ADAPTIVE, MVO, SHRINKAGE } from '../rules/rules';
import { linearShrinkage } from '../statistics/moments';
import { Random } from '../statistics/random';
import { cvar, eachWeight, expectNear, expectRelative, problemOf } from '../testing/problems';
import { hasSharedData, industries, readExpected } from '../testing/shared-data';

describe.skipIf(!hasSharedData)('the 30 industries, against an independent implementation', () => {
  const standardErrors = (problem, fit) => {
    const options = { method: 'elliptical', finiteSample: false, random: new Random(1) };
    // The independent errors are for a target given as a number.
    const atRate = problem.with({ target: problem.target });
    return asymptoticUncertainty(atRate, fit, fit.optimum, options).standardErrors;
  };

  it.each([
    ['adaptive', false],
    ['adaptiveWithRiskFreeAsset', true],
  ])('%s', (name, riskFreeAsset) => {
    const expected = readExpected().window[name];
    const problem = problemOf(industries(), { riskFreeAsset });
    const [fit, mvo] = [problem.fit(ADAPTIVE), problem.fit(MVO)];
    expectRelative(problem.target, readExpected().window.target, 1e-9);
    expectNear([problem.targetIndex], [expected.c], 1e-7);
    expectNear([problem.sample.radialFit(55).meanLogLikelihood], [expected.meanLogLikelihood], 1e-7);
    expectRelative(problem.radialLaw.fourthMoment, expected.fourthMoment, 1e-3);
    expectNear(problem.adaptiveMeasure.masses, expected.masses, 1e-3);
    expectRelative(efficiencyAt(fit.optimum.elliptical(), problem.targetIndex), expected.I, 1e-3);
    expectRelative(efficiencyAt(mvo.optimum.elliptical(), problem.targetIndex), expected.J, 1e-3);
    expectRelative(fit.optimum.spectral.risk, expected.objective, 1e-4);
    expectNear(fit.weights, expected.weights, 2e-3);
    expectRelative(standardErrors(problem, fit), expected.standardErrors, 1e-3);
    expectRelative(standardErrors(problem, mvo), expected.mvoStandardErrors, 1e-3);
    const { common, perpendicular } = covarianceRoots(problem);
    const [shared, own] = [common, perpendicular].map((root) => squaredRowNorms(transpose(root)));
    const fromParts = shared.map((part, i) => Math.sqrt(part + expected.I * own[i]));
    expectRelative(fromParts, expected.standardErrors, 1e-3);
  });

  it.each(['mvo', 'shrinkage'])('%s', (kind) => {
    const problem = problemOf(industries());
    expectNear(
      problem.fit({ mvo: MVO, shrinkage: SHRINKAGE }[kind]).weights,
      readExpected().window[kind].weights,
      1e-8,
    );
    expectRelative(
      linearShrinkage(problem.sample.moments).intensity,
      readExpected().window.shrinkage.intensity,
      1e-8,
    );
  });

  it.each([
    ['cvar50', 0.5, {}],
    ['cvar90', 0.9, {}],
    ['cvar90LongOnlyMax15', 0.9, { limits: [eachWeight(30, 0, 0.15)] }],
    ['cvar90Gross160', 0.9, { gross: 1.6 }],
  ])('%s', (name, level, mandate) => {
    const expected = readExpected().window[name];
    const { weights, optimum } = problemOf(industries(), mandate).fit(cvar(level));
    expectRelative(optimum.spectral.risk, expected.objective, 1e-7);
    expectNear(weights, expected.weights, 2e-3);
    expect(optimum.spectral.solver).toBe('interior-point');
  });
});
