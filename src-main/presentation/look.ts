import { CATALOGUE } from '../shared/rules/catalogue';
import { ruleSpec } from '../shared/rules/rule-names';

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

export function ruleColor(rule: string, { dark }: Look): string {
  const { kind, parameters } = ruleSpec(rule);
  const { color } = CATALOGUE[kind];
  return (Array.isArray(color) ? color : color(parameters))[Number(dark)];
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
