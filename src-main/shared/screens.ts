/** The window's screens, in the rail's order. The rail, the menu and what is computed for each follow from this. */

/** What is kept up to date while a screen shows it. */
export type Shown =
  | 'series'
  | 'assetFigures'
  | 'weights'
  | 'intervals'
  | 'riskLevels'
  | 'frontier'
  | 'turnoverCurve'
  | 'yearAhead'
  | 'risk'
  | 'backtest'
  | 'theory'
  | 'report';

interface ScreenEntry {
  label: string;
  question: string;
  /** Pressed with Ctrl or Command. */
  key?: string;
  shows: Shown[];
  worksWithoutData?: boolean;
  /** Whether it is about the method, and so is set apart. */
  isMethod?: boolean;
}

const ENTRIES = {
  data: {
    label: 'Data',
    question: 'Was my file read correctly?',
    key: '1',
    shows: ['series'],
    worksWithoutData: true,
  },
  assets: {
    label: 'Assets',
    question: 'What do I hold, expect and allow?',
    key: '2',
    shows: ['assetFigures'],
  },
  portfolio: {
    label: 'Portfolio',
    question: 'What should I hold, and how sure is that?',
    key: '3',
    shows: ['weights', 'intervals', 'yearAhead', 'riskLevels', 'frontier'],
  },
  risk: { label: 'Risk', question: 'What could happen, and why?', key: '4', shows: ['weights', 'risk'] },
  trades: {
    label: 'Trades',
    question: 'What do I buy and sell, and is it worth it?',
    key: '5',
    shows: ['weights', 'intervals', 'turnoverCurve'],
  },
  backtest: { label: 'Backtest', question: 'How would each rule have done?', key: '6', shows: ['backtest'] },
  scenarios: { label: 'Scenarios', question: 'What if I change something?', key: '7', shows: ['weights'] },
  report: { label: 'Report', question: 'What will I send?', key: '8', shows: ['report'] },
  model: {
    label: 'Model',
    question: 'What did the estimator learn?',
    key: '9',
    shows: ['weights', 'intervals'],
    isMethod: true,
  },
  covariance: {
    label: 'Covariance',
    question: 'How do the assets, and the errors in the weights, move together?',
    shows: ['weights', 'intervals'],
    isMethod: true,
  },
  lab: {
    label: 'Lab',
    question: 'When does the method help?',
    shows: ['theory'],
    worksWithoutData: true,
    isMethod: true,
  },
} satisfies Record<string, ScreenEntry>;

export type Screen = keyof typeof ENTRIES;

export const SCREENS: Record<Screen, ScreenEntry> = ENTRIES;
export const SCREEN_IDS = Object.keys(ENTRIES) as Screen[];
