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
}

export const palettes: Record<Theme, Palette> = {
  light: {
    theme: 'light',
    surface: '#ffffff',
    ink: '#1b2129',
    muted: '#5c6673',
    grid: '#e8ebef',
    outline: '#7b8592',
    steel: '#e3e7ec',
    clamp: '#8793a3',
    accent: '#1f66d1',
  },
  dark: {
    theme: 'dark',
    surface: '#1a1e24',
    ink: '#e6eaf0',
    muted: '#9ba6b4',
    grid: '#2a3039',
    outline: '#7f8a99',
    steel: '#333a45',
    clamp: '#9aa7b8',
    accent: '#6aa6ff',
  },
};

export function leafColour({ theme }: Palette, leaf: number): string {
  return seriesColour(leaf - 1, theme);
}
