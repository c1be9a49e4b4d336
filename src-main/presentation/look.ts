import { ruleSpec } from '../analysis/settings/rule-names';

/** How the charts are drawn. Reports are always light, and have nothing to click or drag. */
export interface Look {
  dark: boolean;
  interactive: boolean;
}

export const PRINT: Look = { dark: false, interactive: false };

export const FONT_FAMILY =
  "'IBM Plex Sans', 'Segoe UI', system-ui, -apple-system, 'Helvetica Neue', 'Liberation Sans', Arial, sans-serif";

export interface Palette {
  text: string;
  muted: string;
  line: string;
  surface: string;
  /** Negative, zero, positive. */
  diverging: string[];
}

export function paletteOf({ dark }: Look): Palette {
  return dark
    ? {
        text: '#e6e9ee',
        muted: '#a3acb9',
        line: '#343b46',
        surface: '#1c2128',
        diverging: ['#f0a04b', '#262c35', '#5ab3f0'],
      }
    : {
        text: '#1b2430',
        muted: '#566173',
        line: '#e1e5eb',
        surface: '#ffffff',
        diverging: ['#b35806', '#f7f7f7', '#14589c'],
      };
}

/** Light and dark. From the colour-blind-safe sets of Okabe and Ito, and of Paul Tol. */
const RULE_COLORS: Record<string, [string, string]> = {
  adaptive: ['#0072b2', '#3fa0e6'],
  mvo: ['#e69f00', '#f0b232'],
  shrinkage: ['#009e73', '#22b98f'],
  student: ['#cc79a7', '#de96bd'],
  equal: ['#7d8794', '#98a2af'],
  oracle: ['#332288', '#b3a8f5'],
  'cvar:0.5': ['#56b4e9', '#a8e0f5'],
  'cvar:0.9': ['#d55e00', '#f07a2a'],
  'cvar:0.95': ['#882255', '#cf5c95'],
  'cvar:0.99': ['#661100', '#c98070'],
  exponential: ['#999933', '#bdbd55'],
  power: ['#117733', '#6cc98a'],
  spectrum: ['#aa4499', '#c977bb'],
};
const OTHER_LEVELS = ['#44aa99', '#cc6677', '#bbaa44', '#6699cc', '#997755'];

export function ruleColor(rule: string, { dark }: Look): string {
  const spec = ruleSpec(rule);
  const pair = RULE_COLORS[rule] ?? RULE_COLORS[spec.kind];
  if (pair) return pair[Number(dark)];
  return OTHER_LEVELS[Math.floor(('parameter' in spec ? spec.parameter : 0) * 21) % OTHER_LEVELS.length];
}

export const ASSET_COLORS = [
  '#4477aa',
  '#ee6677',
  '#228833',
  '#ccbb44',
  '#66ccee',
  '#aa3377',
  '#ee7733',
  '#44aa99',
  '#8866cc',
  '#997755',
];
