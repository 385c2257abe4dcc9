import type { Series } from './plot.ts';

export type Theme = 'light' | 'dark';

/** Hues that colour-blind readers can tell apart, after Okabe and Ito, set for contrast on each surface. */
const seriesColours: Record<Theme, string[]> = {
  light: ['#1463b8', '#d55e00', '#00876a', '#b5528f', '#b98200', '#3aa0d8', '#5b4bb0', '#3d4450'],
  dark: ['#62aaf5', '#f58f45', '#35c39c', '#e08fc0', '#e9c046', '#9fdcf7', '#a99bf5', '#c4cad4'],
};

const MUTED = '#8b93a1';

export function seriesColour(colour: NonNullable<Series['colour']>, theme: Theme): string {
  return colour === 'muted' ? MUTED : seriesColours[theme][colour % seriesColours[theme].length]!;
}
