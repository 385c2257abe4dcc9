export type Theme = 'light' | 'dark';

export interface Palette {
  surface: string;
  ink: string;
  muted: string;
  grid: string;
  outline: string;
  /** Steel without a measured colour. */
  steel: string;
  clamp: string;
  accent: string;
  /** One for each leaf, after Okabe and Ito's colour-blind-safe set. */
  series: readonly string[];
}

export const palettes: Record<Theme, Palette> = {
  light: {
    surface: '#ffffff',
    ink: '#1b2129',
    muted: '#5c6673',
    grid: '#e8ebef',
    outline: '#7b8592',
    steel: '#e3e7ec',
    clamp: '#8793a3',
    accent: '#1f66d1',
    series: ['#0072b2', '#d55e00', '#00896a', '#b5589a', '#b98500', '#3a9fd8', '#555e6b'],
  },
  dark: {
    surface: '#1a1e24',
    ink: '#e6eaf0',
    muted: '#9ba6b4',
    grid: '#2a3039',
    outline: '#7f8a99',
    steel: '#333a45',
    clamp: '#9aa7b8',
    accent: '#6aa6ff',
    series: ['#56b4e9', '#ff9248', '#2cc79c', '#e294c4', '#e8cf4a', '#8f9dff', '#c3cad4'],
  },
};

export function leafColour({ series }: Palette, leaf: number): string {
  return series[(leaf - 1) % series.length]!;
}
