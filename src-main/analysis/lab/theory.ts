import { evenlySpaced } from '../../engine/linalg/vector';
import {
  levelGrid,
  meanVarianceEfficiency,
  optimalMeasure,
  spectralEfficiency,
} from '../../engine/spectral/efficiency';
import { gaussianOptimum } from '../../engine/spectral/gaussian-optimum';
import { singleLevel, type SpectralMeasure } from '../../engine/spectral/spectral-measure';
import { singleLevelCurve } from '../estimate/describe-model';
import type { ExplorerSettings } from '../../shared/settings/schema';
import { planStudy } from '../../shared/settings/studies';
import { finiteOrNull, lawNamed, type LabInput } from './laws';
import type { MeasureShape, SensitivityRow, TheoryResult } from './result';

const FINE_LEVELS = 301;
const CVAR_LEVELS = [0.1, 0.5, 0.9];
const SENSITIVITY = { trims: [0.01, 0.025, 0.05], levels: [21, 41, 81] };
/** The paper's two simulated problems, by their c. */
export const PAPER_TARGET_INDEX = { risky: 0.5, 'risk-free': 1 } as const;

export async function exploreTheory(input: LabInput & { explorer: ExplorerSettings }): Promise<TheoryResult> {
  const { targetIndex, trim } = input.explorer;
  const law = await lawNamed(input.explorer.law, input);
  const levels = levelGrid(FINE_LEVELS, trim);
  const measure = optimalMeasure(law, levels, targetIndex);
  const gaussian = gaussianOptimum(trim);
  return {
    ...input.explorer,
    fourthMoment: finiteOrNull(law.fourthMoment),
    efficiency: spectralEfficiency(law, measure, targetIndex),
    mvoEfficiency: finiteOrNull(meanVarianceEfficiency(law, targetIndex)),
    measure: shapeOf(measure),
    gaussianMeasure: {
      density: levels.slice(1, -1).map((level) => [level, gaussian.density(level)]),
      lowMass: gaussian.lowMass,
      highMass: gaussian.highMass,
    },
    singleLevels: singleLevelCurve(law, targetIndex),
    overTargetIndex: evenlySpaced(Math.min(0, targetIndex), Math.max(1.5, targetIndex), 16).map((index) => ({
      targetIndex: index,
      optimal: spectralEfficiency(law, optimalMeasure(law, levels, index), index),
      mvo: finiteOrNull(meanVarianceEfficiency(law, index)),
      cvar: CVAR_LEVELS.map((level) => spectralEfficiency(law, singleLevel(level), index)),
    })),
    cvarLevels: CVAR_LEVELS,
  };
}

/** On a grid, each end also holds half a step of the density beside it. */
function shapeOf({ levels, masses }: SpectralMeasure): MeasureShape {
  const last = levels.length - 1;
  const spacing = levels[1] - levels[0];
  return {
    density: levels.slice(1, -1).map((level, k) => [level, masses[k + 1] / spacing]),
    lowMass: Math.max(0, masses[0] - masses[1] / 2),
    highMass: Math.max(0, masses[last] - masses[last - 1] / 2),
  };
}

export async function measureSensitivity(input: LabInput): Promise<SensitivityRow[]> {
  const { lab } = input.settings;
  const rows: SensitivityRow[] = [];
  for (const name of planStudy(input.settings).laws) {
    const law = await lawNamed(name, input);
    for (const problem of ['risky', 'risk-free'] as const) {
      const index = PAPER_TARGET_INDEX[problem];
      const mvo = finiteOrNull(meanVarianceEfficiency(law, index));
      for (const trim of lab.trim ? [lab.trim] : SENSITIVITY.trims) {
        for (const levels of lab.levels ? [lab.levels] : SENSITIVITY.levels) {
          const efficiency = spectralEfficiency(
            law,
            optimalMeasure(law, levelGrid(levels, trim), index),
            index,
          );
          rows.push({ law: name, problem, trim, levels, ratio: mvo && efficiency / mvo });
        }
      }
    }
  }
  return rows;
}
