import { interpolateYlGnBu } from 'd3-scale-chromatic';
import { seriesColour, type Theme } from '#app/presentation/palette.ts';

export interface Palette {
  theme: Theme;
  surface: string;
  ink: string;
  muted: string;
  grid: string;
  outline: string;
  /** Steel without a measured colour. */
  steel: string;
  clamp: string;
  accent: string;
  warning: string;
}

export const palettes: Record<Theme, Palette> = {
  light: {
    theme: 'light',
    surface: '#ffffff',
    ink: '#1b2029',
    muted: '#59626f',
    grid: '#e8ebef',
    outline: '#7b8592',
    steel: '#e3e7ec',
    clamp: '#8793a3',
    accent: '#1463b8',
    warning: '#835400',
  },
  dark: {
    theme: 'dark',
    surface: '#1f2228',
    ink: '#e6e9ee',
    muted: '#a3abb8',
    grid: '#2e333b',
    outline: '#7f8a99',
    steel: '#333a45',
    clamp: '#9aa7b8',
    accent: '#6fb2f7',
    warning: '#ecc163',
  },
};

export function leafColour({ theme }: Palette, leaf: number): string {
  return seriesColour(leaf - 1, theme);
}

/** From the lowest load to the highest, on the part of the scale that stands out from the surface. */
export function loadColour({ theme }: Palette, index: number, count: number): string {
  const share = (index + 1) / count;
  return interpolateYlGnBu(theme === 'light' ? 0.3 + 0.7 * share : 0.75 - 0.6 * share);
}
