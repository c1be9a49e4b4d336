import type { LabSettings, Settings } from './schema';

export type StudyPlan = Required<LabSettings>;

type Preset = Omit<StudyPlan, 'study'>;

const PAPER_DESIGN: Preset = {
  laws: ['gaussian', 'laplace', 't6'],
  periods: [500],
  replications: 1000,
  rules: ['mvo', 'cvar:0.5', 'cvar:0.9', 'oracle', 'adaptive'],
  levels: 31,
  trim: 0.01,
  radialPoints: 55,
  assets: 5,
  correlation: 0.5,
  persistence: 0,
};

const PRESETS: Record<LabSettings['study'], Partial<Preset>> = {
  efficiency: {
    periods: [100, 250, 500, 1000],
    replications: 2000,
    rules: [...PAPER_DESIGN.rules, 'student'],
  },
  covariance: { periods: [500, 1000, 2000], replications: 5000, rules: ['oracle', 'adaptive'], levels: 100 },
  dependence: { periods: [250, 500], replications: 2000, persistence: 0.3 },
  sensitivity: {},
  custom: {},
  'my-data': { replications: 500, laws: ['fitted'], periods: [] },
};

/** The study's preset with the user's changes. On the user's own data, no periods means the data's own length. */
export function planStudy({ lab, portfolio }: Settings): StudyPlan {
  const { levels, trim, radialPoints } = portfolio;
  const rules = portfolio.rules.filter((rule) => rule !== 'mvo');
  const own = lab.study === 'my-data' ? { levels, trim, radialPoints, rules: ['mvo', ...rules] } : {};
  const changes = Object.fromEntries(Object.entries(lab).filter(([, value]) => value !== undefined));
  return { study: lab.study, ...PAPER_DESIGN, ...PRESETS[lab.study], ...own, ...changes };
}

/** The paper refines the radial grid with the sample length in its covariance study. */
export function radialPointsFor(settings: Settings, periods: number): number {
  if (settings.lab.study !== 'covariance' || settings.lab.radialPoints)
    return planStudy(settings).radialPoints;
  if (periods <= 500) return 130;
  return periods <= 1000 ? 150 : 180;
}
